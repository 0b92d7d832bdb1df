using Acornima;
using Acornima.Ast;
using Wsd.Extensions.Scripts;
using Wsd.FileSystem;
using Wsd.FileSystem.Disks;
using Wsd.FileSystem.Text;

namespace Wsd.Extensions.Macros;

/// <summary>JavaScript as people write macros: a script, which may also import, export, await and return at its top.</summary>
internal sealed class ParsedScript
{
    private static readonly string[] Endings = [".js", "", ".cjs", "/index.js"];

    private readonly List<int> waits = [];
    private readonly List<string> modules = [];

    /// <exception cref="ParseErrorException">It is not JavaScript.</exception>
    public ParsedScript(string source) => Script = new Parser(new ParserOptions
    {
        AllowImportExportEverywhere = true,
        AllowAwaitOutsideFunction = true,
        AllowReturnOutsideFunction = true,
        OnNode = (node, in _) => Note(node),
    }).ParseScript(source);

    public Script Script { get; }

    /// <summary>Whether it awaits or returns outside any function.</summary>
    public bool NeedsFunction => waits.Count > 0;

    public List<Node> DynamicImports { get; } = [];

    /// <summary>The first module that it or its own files name, and that the embedded engine lacks.</summary>
    public string? ModuleForNode(Disk disk, string folder, HashSet<string> seen)
    {
        foreach (var module in modules.Where(module => !ScriptFiles.IsBuiltIn(module) && !module.EndsWith(".json", StringComparison.Ordinal)))
        {
            if (!module.StartsWith('.') && !Path.IsPathRooted(module))
            {
                return module;
            }

            if (!module.Contains('\0')
                && Endings.Select(ending => Path.GetFullPath(module + ending, folder)).FirstOrDefault(disk.IsFile) is { } file && seen.Add(file)
                && TryRead(disk, file)?.ModuleForNode(disk, Path.GetDirectoryName(file)!, seen) is { } inner)
            {
                return inner;
            }
        }

        return null;
    }

    /// <summary>Loading it will tell what is wrong with it.</summary>
    private static ParsedScript? TryRead(Disk disk, string path)
    {
        try
        {
            return new(DecodedText.Decode(disk.Read(path, Limits.ConfigurationFileBytes)).Text);
        }
        catch (Exception e) when (e is WsdException or ParseErrorException or InsufficientExecutionStackException)
        {
            return null;
        }
    }

    /// <summary>A node comes after all that it holds.</summary>
    private void Note(Node node)
    {
        switch (node)
        {
            case AwaitExpression or ReturnStatement or ForOfStatement { Await: true }:
                waits.Add(node.Start);
                break;
            case IFunction:
                while (waits is [.., var last] && last >= node.Start)
                {
                    waits.RemoveAt(waits.Count - 1);
                }

                break;
            case ImportDeclaration import:
                modules.Add(import.Source.Value);
                break;
            case ImportExpression import:
                DynamicImports.Add(import);
                if (import.Source is StringLiteral named)
                {
                    modules.Add(named.Value);
                }

                break;
            case CallExpression { Callee: Identifier { Name: "require" }, Arguments: [StringLiteral module] }:
                modules.Add(module.Value);
                break;
        }
    }
}
