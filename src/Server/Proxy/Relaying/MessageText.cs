using System.Text;
using Wsd.Configuration.Jsonc;
using Wsd.Configuration.Settings;

namespace Wsd.Server.Proxy.Relaying;

/// <summary>A message that can be changed in one place and stay as it was written in all others.</summary>
internal sealed class MessageText(string text)
{
    public MessageText(RawFrame frame)
        : this(Encoding.UTF8.GetString(frame.Body))
    {
    }

    public string Text => text;

    /// <summary>Null if the text is no JSON object, or is nested past the limit.</summary>
    public JsonObject? Root { get; } = JsoncParser.ParseExact(text) as JsonObject;

    public JsonValue? Params => Root?["params"];

    /// <summary>The id as it was written, since a number may have more digits than survive parsing.</summary>
    public string? Id => Root?["id"] is { } id ? text[id.Span.Start..id.Span.End] : null;

    /// <summary>The message with a value at a path. It is this one if there is nothing to change.</summary>
    public MessageText With(string[] path, JsonValue? value) =>
        value is null || Root is null || JsonValue.AreEqual(SettingsTree.At(Root, path), value) ? this : new(Put(Root, path, value));

    private string Put(JsonValue place, ReadOnlySpan<string> path, JsonValue value) =>
        path.IsEmpty || place is not JsonObject parent ? $"{text[..place.Span.Start]}{SettingsTree.Wrap(path, value)}{text[place.Span.End..]}"
        : parent[path[0]] is { } child ? Put(child, path[1..], value)
        : text.Insert(parent.Span.End - 1, $"{(parent.Properties.Count > 0 ? "," : "")}{JsonFormat.Quote(path[0])}:{SettingsTree.Wrap(path[1..], value)}");
}
