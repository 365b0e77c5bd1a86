using System.Text.Json;
using System.Text.Json.Serialization;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace SchemaBuildTasks.Cli.Server;

/// <summary>The protocol's framing. A message that is not JSON-RPC gets an error, where the library would hang up.</summary>
internal sealed class Connection(Stream input, Stream output) : HeaderDelimitedMessageHandler(output, input, NewFormatter())
{
    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            try
            {
                return await base.ReadCoreAsync(cancellationToken);
            }
            catch (Exception failure) when (failure is JsonException or UnrecognizedJsonRpcMessageException or InvalidOperationException
                                            or FormatException && failure is not ObjectDisposedException)
            {
                var code = failure is JsonException ? JsonRpcErrorCode.ParseError : JsonRpcErrorCode.InvalidRequest;
                var detail = new JsonRpcError.ErrorDetail { Code = code, Message = "The message is not JSON-RPC" };
                await WriteAsync(new JsonRpcError { RequestId = RequestId.Null, Error = detail }, cancellationToken);
            }
        }
    }

    private static SystemTextJsonFormatter NewFormatter() => new()
    {
        JsonSerializerOptions =
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        },
    };
}
