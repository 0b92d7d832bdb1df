using System.CommandLine;

namespace Wsd.Server.CommandLine;

/// <summary>A command, with the examples that its help shows.</summary>
internal sealed class Verb : Command
{
    /// <param name="symbols">Its arguments, options and subcommands.</param>
    public Verb(string name, string description, string[] examples, Symbol[] symbols, Func<Invocation, int>? run = null)
        : base(name, description)
    {
        Examples = examples;
        foreach (var symbol in symbols)
        {
            switch (symbol)
            {
                case Argument argument:
                    Add(argument);
                    break;
                case Option option:
                    Add(option);
                    break;
                default:
                    Add((Command)symbol);
                    break;
            }
        }

        if (run is not null)
        {
            SetAction(parsed => run(new(parsed)));
        }
    }

    public IReadOnlyList<string> Examples { get; }

    /// <summary>What to say of an unknown option, where an argument may well look like one.</summary>
    public string? ForeignOptionAdvice { get; init; }
}
