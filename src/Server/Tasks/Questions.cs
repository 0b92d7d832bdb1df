using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Sources;
using Wsd.Configuration.Variables;
using Wsd.Extensions.Tasks;
using Wsd.FileSystem;
using Wsd.FileSystem.Text;
using Wsd.Server.Commands;
using Wsd.Server.Documents;
using Wsd.Server.Methods;
using Wsd.Server.Scripts;
using Wsd.Server.Sessions;

namespace Wsd.Server.Tasks;

/// <summary>Gets from a client what variables need: the cursor, answers to inputs, and the results of commands.</summary>
internal sealed class Questions(Call call, ActiveEditor editor)
{
    private const int Deepest = 16;

    // A command can run a task whose input is that command.
    private static readonly AsyncLocal<int> Depth = new();

    public bool RunsCommands { get; init; }

    /// <summary>Whether a person has just asked for this in an editor, where any LSP client can offer a choice.</summary>
    public bool IsAttended { get; init; }

    public Circumstances For(TaskList tasks, List<Section> sections, JsonObject? inputs)
    {
        var given = (inputs?.Properties ?? []).ToDictionary(input => input.Name, input => input.Value switch
        {
            JsonString text => text.Value,
            JsonNumber or JsonBoolean => $"{input.Value}",
            _ => throw new WsdException(ErrorCode.InvalidParams, $"The input '{input.Name}' must be a string."),
        });
        return new(tasks, new(sections, given, new(AskAsync, RunCommandAsync)), editor.Uri, CursorOf());
    }

    /// <returns>The index of the choice.</returns>
    public async Task<int> PickAsync(string title, IEnumerable<PickItem> items) =>
        await new ScriptWindow(call.Session, title).PickAsync(
            Json(new PickParams([.. items], CanPickMany: false, title)), call.Cancellation) is JsonArray { Items: [JsonNumber index, ..] }
            ? (int)index.Value
            : throw Dismissed(title);

    private static JsonValue Json(object question) => JsoncParser.Parse(ProtocolJson.Write(question)).Root!;

    private static WsdException Dismissed(string prompt) => new(ErrorCode.Stopped, $"The question '{prompt}' was dismissed.");

    private async Task<string?> AskAsync(Question question)
    {
        var hears = call.Session.Hears(Topic.Prompts);
        if (question.Choices is { } choices && (hears || IsAttended))
        {
            var usualFirst = choices.OrderBy(choice => choice.Value != question.Default).ToList();
            return usualFirst[await PickAsync(question.Prompt, usualFirst.Select(choice => new PickItem(
                choice.Label is null ? choice.Value : $"{choice.Label}: {choice.Value}", choice.Value == question.Default ? "(default)" : null)))].Value;
        }

        return !hears ? null
            : (await new ScriptWindow(call.Session, question.Prompt).InputAsync(
                Json(new InputParams(question.Prompt, question.Default, question.IsSecret)), call.Cancellation))?.AsString
            ?? throw Dismissed(question.Prompt);
    }

    private async Task<string?> RunCommandAsync(string id, JsonValue? argument)
    {
        if (++Depth.Value > Deepest)
        {
            throw new WsdException(ErrorCode.VariableCycle, $"The command '{id}' needs its own result.");
        }

        try
        {
            return RunsCommands
                ? (await CommandRegistry.RunAsync(
                    call, new(id, argument is null ? [] : [argument], editor.Uri is null ? null : editor), isByUser: true))?.AsString
                : null;
        }
        catch (WsdException e) when (e.Code is ErrorCode.NotFound or ErrorCode.Unavailable)
        {
            return null;
        }
    }

    private Cursor? CursorOf()
    {
        if (editor is not { Uri: { } uri, Selections: [var selection, ..] })
        {
            return null;
        }

        var text = call.Documents[uri]?.Text ?? (uri.IsFile ? SourceFile.Read(call.Installation.Disk, uri.LocalPath).Text : "");
        var lines = new LineMap(text);
        var (from, to) = (OffsetOf(selection.Start), OffsetOf(selection.End));
        return new(selection.Start.Line + 1, selection.Start.Character + 1, text[Math.Min(from, to)..Math.Max(from, to)]);

        int OffsetOf(Position position) => position is { Line: >= 0, Character: >= 0 } ? lines.OffsetOf(position, call.Caller.Unit)
            : throw new WsdException(ErrorCode.InvalidParams, "The positions in 'selections' cannot be negative.");
    }
}
