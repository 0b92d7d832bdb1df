using Wsd.Extensions.Tasks;
using Wsd.FileSystem;
using Wsd.Server.Tasks;

namespace Wsd.Server.CommandLine.Tasks;

/// <summary>Passes on the bytes that tasks write, and says on standard error what runs.</summary>
/// <param name="ownsOutput">Whether their output is the command's result. If not, all of it goes to standard error.</param>
internal sealed class TerminalAudience(bool ownsOutput) : IAudience
{
    private readonly Lock gate = new();
    private readonly StandardStream output = new(isError: !ownsOutput), errors = new(isError: true);
    private bool isOutputInLine, isErrorInLine;

    public bool SharesInput => true;

    public void Warn(string message) => Say(() => Messages.Warn([message]));

    public void Changed(PlannedTask task, TaskState state)
    {
        if (state.Status == RunStatus.Running && task.Definition.Echoes)
        {
            Say(() => Terminal.Error.Line(new($"> {state.Label}: ", Style.Bold), new(task.Command!.Line, Style.Dim)));
        }
        else if (state.Status == RunStatus.Failed)
        {
            Say(() => Messages.Error(Outcomes.Describe(state)));
        }
    }

    public Task WroteAsync(TaskDefinition task, Chunk chunk)
    {
        lock (gate)
        {
            var stream = chunk.IsError ? errors : output;
            stream.Write(chunk.Bytes.Span);
            var isInLine = chunk.Bytes.Span[^1] != '\n';
            (isOutputInLine, isErrorInLine) = (
                chunk.IsError ? isOutputInLine : isInLine, chunk.IsError || !ownsOutput || stream.IsTerminal ? isInLine : isErrorInLine);
        }

        return output.IsAbandoned
            ? throw new WsdException(ErrorCode.Stopped, $"The task '{task.Label}' was stopped, since nobody reads its output.")
            : Task.CompletedTask;
    }

    /// <summary>GitHub reads a command only at the start of a line.</summary>
    public void EndOutputLine() => output.Write(isOutputInLine ? "\n"u8 : []);

    public void Say(Action print)
    {
        lock (gate)
        {
            errors.Write(isErrorInLine ? "\n"u8 : []);
            isErrorInLine = false;
            print();
        }
    }
}
