using System.Text;
using System.Text.RegularExpressions;
using Wsd.FileSystem;

namespace Wsd.Configuration.When;

/// <summary>A user's regular expression in JavaScript's dialect, which cannot run for long.</summary>
public sealed class JavaScriptRegex
{
    /// <summary>Compiling can take time in the square of the length, and has no time-out.</summary>
    internal const int MaxLength = 32_768;

    private const string Word = "A-Za-z0-9_";
    private const string LineBreaks = @"\n\r\u2028\u2029";

    private static readonly TimeSpan FirstTry = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan LastTry = TimeSpan.FromSeconds(1);

    private readonly string source;
    private Regex regex;

    private JavaScriptRegex(string source, string flags)
    {
        this.source = source;
        var options = RegexOptions.CultureInvariant | (flags.Contains('i') ? RegexOptions.IgnoreCase : 0) | (flags.Contains('m') ? RegexOptions.Multiline : 0);
        regex = new(Translate(source, flags), options, FirstTry);
    }

    /// <summary>Null if the expression is not valid, or is too long.</summary>
    public static JavaScriptRegex? TryCreate(string source, string flags = "")
    {
        try
        {
            return source.Length <= MaxLength ? new(source, flags) : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }

    public bool IsMatch(string text) => Run(current => current.IsMatch(text));

    public Match Match(string text) => Run(current => current.Match(text));

    /// <summary>Replaces the first match, or all.</summary>
    public string Replace(string text, MatchEvaluator replacement, bool all) => Run(current => current.Replace(text, replacement, all ? -1 : 1));

    /// <summary>
    /// The backtracking engine starts much sooner and is nearly always enough. An expression that is slow
    /// on it moves to the linear-time engine, or, if it needs backtracking, gets a time-out.
    /// </summary>
    private T Run<T>(Func<Regex, T> use)
    {
        var current = regex;
        try
        {
            return use(current);
        }
        catch (RegexMatchTimeoutException) when (current.MatchTimeout == FirstTry)
        {
            regex = Safer(current);
            return Run(use);
        }
        catch (RegexMatchTimeoutException e)
        {
            throw new WsdException(ErrorCode.LimitExceeded, $"The regular expression /{source}/ ran past the limit of {LastTry.TotalSeconds} second.", e);
        }
    }

    private static Regex Safer(Regex slow)
    {
        try
        {
            return new(slow.ToString(), slow.Options | RegexOptions.NonBacktracking, LastTry);
        }
        catch (NotSupportedException)
        {
            return new(slow.ToString(), slow.Options, LastTry);
        }
    }

    /// <summary>Spells out what the two dialects write alike and mean differently.</summary>
    private static string Translate(string source, string flags)
    {
        var pattern = new StringBuilder();
        var inClass = false;
        for (var i = 0; i < source.Length; i++)
        {
            var rest = source.AsSpan(i);
            var (text, length) = rest switch
            {
                ['\\', var letter, ..] => (Escape(letter, inClass, flags.Contains('u')), 2),
                ['[', ..] when inClass => (@"\[", 1),
                _ when inClass => (rest[..1].ToString(), 1),
                ['[', ']', ..] => (@"[^\s\S]", 2),
                ['[', '^', ']', ..] => (@"[\s\S]", 3),
                ['.', ..] => (flags.Contains('s') ? @"[\s\S]" : $"[^{LineBreaks}]", 1),
                ['$', ..] when !flags.Contains('m') => (@"\z", 1),
                _ => (rest[..1].ToString(), 1),
            };
            inClass = length == 1 && rest[0] is '[' or ']' ? rest[0] == '[' : inClass;
            pattern.Append(text);
            i += length - 1;
        }

        return pattern.ToString();
    }

    private static string Escape(char letter, bool inClass, bool isUnicode) => letter switch
    {
        'd' => inClass ? "0-9" : "[0-9]",
        'w' => inClass ? Word : $"[{Word}]",
        'D' when !inClass => "[^0-9]",
        'W' when !inClass => $"[^{Word}]",
        'p' or 'P' when isUnicode => $"\\{letter}",
        _ when (char.IsLetter(letter) || letter == '_') && !"bBcDfknrsStuvWx".Contains(letter) => $"{letter}",
        _ => $"\\{letter}",
    };
}
