using System.Text;
using System.Text.Json;
using System.Text.Unicode;

namespace Wsd.Server.Lsp;

/// <summary>
/// A JSON-RPC message, taken apart but not interpreted. The parts stay the text that was sent, so an id
/// goes back as it came and a string that looks like a date is still that string.
/// </summary>
internal sealed record Message
{
    public string? Id { get; private init; }

    public string? Method { get; private init; }

    public string? Params { get; private init; }

    public string? Result { get; private init; }

    public string? Error { get; private init; }

    public bool IsResponse => Result is not null || Error is not null;

    /// <summary>Set if the bytes are no message. What was read before the flaw is still here.</summary>
    public RpcError? Flaw { get; private init; }

    public static Message Parse(ReadOnlySpan<byte> body)
    {
        body = body.StartsWith(Encoding.UTF8.Preamble) ? body[Encoding.UTF8.Preamble.Length..] : body;

        // The reader keeps no stack, so any depth is safe here. The limit is applied to the params.
        var reader = new Utf8JsonReader(body, new() { MaxDepth = int.MaxValue });
        var message = new Message();
        try
        {
            if (reader.Read() && reader.TokenType != JsonTokenType.StartObject)
            {
                reader.Skip();
                return new() { Flaw = RpcError.InvalidRequest("A message must be an object. Batches are not part of LSP.") };
            }

            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
            {
                message = message.WithNext(ref reader, body);
            }

            _ = reader.Read();
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            return message with { Flaw = RpcError.ParseError($"The message is not valid JSON, at byte {reader.BytesConsumed}.") };
        }

        return !Utf8.IsValid(body) ? message with { Flaw = RpcError.ParseError("The message is not valid UTF-8.") }
            : message is { Method: null or "", IsResponse: false, Flaw: null } ? message with { Flaw = RpcError.InvalidRequest("The message has no 'method'.") }
            : message;
    }

    /// <summary>The same message with other params, or another result.</summary>
    public Message With(Func<string, string> change) =>
        this with { Params = Params is null ? null : change(Params), Result = Result is null ? null : change(Result) };

    private Message WithNext(ref Utf8JsonReader reader, ReadOnlySpan<byte> body)
    {
        var name = reader.GetString();
        reader.Read();
        var (type, start) = (reader.TokenType, (int)reader.TokenStartIndex);
        reader.Skip();
        var text = Encoding.UTF8.GetString(body[start..(int)reader.BytesConsumed]);
        return name switch
        {
            "id" when type is JsonTokenType.String or JsonTokenType.Number or JsonTokenType.Null => this with { Id = text },
            "id" => this with { Flaw = RpcError.InvalidRequest("'id' must be a number or a string.") },
            "method" when type == JsonTokenType.String => this with { Method = reader.GetString() },
            "params" when type != JsonTokenType.Null => this with { Params = text },
            "result" => this with { Result = text },
            "error" => this with { Error = text },
            _ => this,
        };
    }
}
