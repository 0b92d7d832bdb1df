namespace Wsd.Extensions.Tasks;

/// <summary>A part of a string whose variables have been replaced.</summary>
/// <param name="IsData">Whether it is an input or a path, which no shell may interpret, and not what the task's author wrote.</param>
internal sealed record Piece(string Text, bool IsData = false)
{
    public bool IsSecret { get; init; }

    public static string Join(IEnumerable<Piece> pieces) => string.Concat(pieces.Select(piece => piece.Text));

    public static List<Piece> Masked(IEnumerable<Piece> pieces) => [.. pieces.Select(piece => piece.IsSecret ? new("***") : piece)];
}
