using System.Text;
using System.Text.Json;
using Wsd.Configuration.Jsonc;

namespace Wsd.Server.Proxy.Relaying;

/// <summary>As little of a message as tells whether the proxy has a part in it.</summary>
/// <param name="ResponseTo">For a response, its id as <see cref="KeyOf"/> gives it.</param>
internal readonly record struct Envelope(string? Method, string? ResponseTo)
{
    /// <summary>The same for every spelling of one id, and never the same for a number and a string.</summary>
    public static string KeyOf(JsonValue id) => id.ToString();

    /// <param name="wantsResponses">If not, a response is not searched for its id.</param>
    public static Envelope Of(ReadOnlySpan<byte> body, bool wantsResponses)
    {
        var reader = new Utf8JsonReader(body, new() { MaxDepth = int.MaxValue });
        ReadOnlySpan<byte> id = [];
        try
        {
            _ = reader.Read();
            while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName && (wantsResponses || !reader.ValueTextEquals("result"u8)))
            {
                var (isMethod, isId) = (reader.ValueTextEquals("method"u8), reader.ValueTextEquals("id"u8));
                _ = reader.Read();
                if (isMethod && reader.TokenType == JsonTokenType.String)
                {
                    return new(reader.GetString(), null);
                }

                var from = (int)reader.TokenStartIndex;
                reader.Skip();
                id = isId ? body[from..(int)reader.BytesConsumed] : id;
            }
        }
        catch (Exception e) when (e is JsonException or InvalidOperationException)
        {
            // It is for the other side to complain.
            return default;
        }

        return wantsResponses && JsoncParser.ParseExact(Encoding.UTF8.GetString(id)) is { } parsed ? new(null, KeyOf(parsed)) : default;
    }
}
