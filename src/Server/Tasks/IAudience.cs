using Wsd.Extensions.Tasks;

namespace Wsd.Server.Tasks;

/// <summary>Some output of a task, both as it came and as text.</summary>
internal sealed record Chunk(ReadOnlyMemory<byte> Bytes, string Text, bool IsError);

/// <summary>Who follows a run: a client or a terminal. Tasks that run side by side call it from several threads.</summary>
internal interface IAudience
{
    /// <summary>Whether tasks read this process's standard input. If not, theirs is empty.</summary>
    bool SharesInput { get; }

    void Warn(string message);

    void Changed(PlannedTask task, TaskState state);

    /// <summary>The task waits for this, so that a slow reader slows it and nothing piles up.</summary>
    Task WroteAsync(TaskDefinition task, Chunk chunk);
}
