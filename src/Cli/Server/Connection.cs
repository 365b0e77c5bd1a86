using System.Buffers;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>
/// JSON-RPC with the editor. Whatever that sends gets an answer or a plain error, where the library would hang up or show a stack.
/// </summary>
internal sealed class Connection(Stream input, Stream output) : JsonRpc(new Framing(input, output))
{
    protected override JsonRpcError.ErrorDetail CreateErrorDetails(JsonRpcRequest request, Exception exception) => new()
    {
        Message = exception.Message,
        Code = exception switch
        {
            LocalRpcException refusal => (JsonRpcErrorCode)refusal.ErrorCode,
            JsonException => JsonRpcErrorCode.InvalidParams,
            _ => JsonRpcErrorCode.InternalError,
        },
    };

    private static SystemTextJsonFormatter NewFormatter() => new()
    {
        JsonSerializerOptions =
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
            Converters = { new AnyText() },
        },
    };

    private sealed class Framing(Stream input, Stream output) : HeaderDelimitedMessageHandler(output, input, NewFormatter())
    {
        protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
        {
            while (true)
            {
                try
                {
                    return await base.ReadCoreAsync(cancellationToken);
                }
                catch (Exception failure) when (IsOfTheContent(failure))
                {
                    var code = failure is JsonException ? JsonRpcErrorCode.ParseError : JsonRpcErrorCode.InvalidRequest;
                    var detail = new JsonRpcError.ErrorDetail { Code = code, Message = "The message is not JSON-RPC" };
                    await WriteAsync(new JsonRpcError { RequestId = RequestId.Null, Error = detail }, cancellationToken);
                }
            }
        }

        private static bool IsOfTheContent(Exception failure) => failure is not ObjectDisposedException
            && failure is JsonException or UnrecognizedJsonRpcMessageException or InvalidOperationException or FormatException;
    }

    /// <summary>An editor's text may hold half of a surrogate pair. Refusing it would leave the server with an older text.</summary>
    private sealed class AnyText : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            try
            {
                return reader.GetString();
            }
            catch (InvalidOperationException) when (reader.TokenType == JsonTokenType.String)
            {
                return Regex.Unescape(Encoding.UTF8.GetString(reader.HasValueSequence ? reader.ValueSequence.ToArray() : reader.ValueSpan));
            }
        }

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) => writer.WriteStringValue(value);

        public override void WriteAsPropertyName(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WritePropertyName(value);
    }
}
