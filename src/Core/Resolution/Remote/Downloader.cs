using System.Net;
using System.Net.Http.Headers;
using System.Security.Authentication;
using SchemaBuildTasks.Documents;

namespace SchemaBuildTasks.Resolution;

/// <summary>The only type that touches the network, so that a build with a warm cache never loads <c>System.Net</c>.</summary>
internal sealed class Downloader(RemoteOptions options) : IDisposable
{
    private const int MostBytes = 32 << 20;
    private const int MostRedirects = 10;
    private const int MostTries = 4;
    private const int MostAtOnce = 8;

    private readonly CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(options.Cancellation);
    private readonly SemaphoreSlim slots = new(MostAtOnce);
    private readonly HttpClient proxied = NewClient(useProxy: true);
    private readonly HttpClient direct = NewClient(useProxy: false);

    /// <summary>Starts to fetch a URL that a prefix allows. The task fails only by being cancelled.</summary>
    public Task<Download> Start(string url)
    {
        var stopped = stop.Token;
        return Task.Run(() => FetchInTurn(url, stopped), stopped);
    }

    public void Dispose()
    {
        stop.Cancel();
        stop.Dispose();
        proxied.Dispose();
        direct.Dispose();
    }

    private static HttpClient NewClient(bool useProxy) => new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        AutomaticDecompression = DecompressionMethods.All,
        UseCookies = false,
        UseProxy = useProxy,
        DefaultProxyCredentials = CredentialCache.DefaultCredentials,
    })
    {
        Timeout = Timeout.InfiniteTimeSpan,
    };

    private static async Task<Download> ReadBody(string url, HttpContent content, CancellationToken cancellation)
    {
        var tooLarge = new Download(url) { Problem = $"the answer is larger than the limit of {MostBytes >> 20} MiB" };
        if (content.Headers.ContentLength > MostBytes)
        {
            return tooLarge;
        }

        using var stream = await content.ReadAsStreamAsync(cancellation);
        using var body = new MemoryStream();
        var buffer = new byte[1 << 16];
        while (await stream.ReadAsync(buffer, cancellation) is > 0 and var read)
        {
            if (body.Length + read > MostBytes)
            {
                return tooLarge;
            }

            body.Write(buffer, 0, read);
        }

        return new Download(url) { Body = body.ToArray(), MediaType = content.Headers.ContentType?.MediaType ?? "" };
    }

    private static Download Refused(string url, HttpResponseMessage response, string variable, bool sentToken)
    {
        var status = (int)response.StatusCode;
        if (status is 301 or 302 or 303 or 307 or 308 && response.Headers.NonValidated.TryGetValues("Location", out var location))
        {
            return new Download(url) { Redirect = Uris.Resolve(url, location.ToString()) };
        }

        var hint = TokenHint(status, variable, sentToken);
        var asked = response.Headers.RetryAfter;
        return new Download(url)
        {
            Problem = $"the server answered {status}{(Enum.IsDefined(response.StatusCode) ? $" ({response.StatusCode})" : "")}{hint}",
            IsAbsent = status is 404 or 410 && hint.Length == 0,
            RetryAfter = status is 408 or 429 or 500 or 502 or 503 or 504 ? asked?.Delta ?? (asked?.Date - DateTimeOffset.UtcNow) ?? TimeSpan.Zero : null,
        };
    }

    // Some hosts answer 404 for what a stranger may not see.
    private static string TokenHint(int status, string variable, bool sentToken) => status switch
    {
        not (401 or 403 or 404) => "",
        _ when variable.Length > 0 && !sentToken => $"; the environment variable {variable}, which should hold the token, is not set",
        404 => "",
        _ when variable.Length == 0 => "; if it needs a token, give the SchemaRemote item a TokenVariable",
        _ => $"; check the token in the environment variable {variable}",
    };

    private static string WhyNoMoreTries(int tries, TimeSpan asked) => tries switch
    {
        < MostTries when asked > TimeSpan.Zero => $", and asks for a wait of {asked.TotalSeconds:0} seconds",
        > 1 => $" (tried {tries} times)",
        _ => "",
    };

    private static bool IsTransferFailure(Exception failure) => failure
        is HttpRequestException or IOException or InvalidDataException or InvalidOperationException or FormatException or NotSupportedException;

    private static Download Broken(string url, Exception failure)
    {
        var cause = failure.GetBaseException().Message.TrimEnd('.');
        return failure switch
        {
            { InnerException: AuthenticationException } => new Download(url) { Problem = "no trusted TLS connection could be made: " + cause },
            HttpIOException => new Download(url) { Problem = "the answer was cut off", RetryAfter = TimeSpan.Zero },
            HttpRequestException or IOException => new Download(url) { Problem = "the connection failed: " + cause, RetryAfter = TimeSpan.Zero },
            UriFormatException => new Download(url) { Problem = "the URL, or that of the proxy, is not valid" },
            _ => new Download(url) { Problem = "the answer cannot be read: " + cause },
        };
    }

    private async Task<Download> FetchInTurn(string url, CancellationToken stopped)
    {
        await slots.WaitAsync(stopped);
        try
        {
            using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopped);
            limit.CancelAfter(options.TimeLimit);
            return await Fetch(url, Environment.TickCount64 + (long)options.TimeLimit.TotalMilliseconds, limit.Token);
        }
        catch (OperationCanceledException) when (!stopped.IsCancellationRequested)
        {
            return new Download(url) { Problem = $"it took longer than the limit of {options.TimeLimit.TotalSeconds:0} seconds" };
        }
        finally
        {
            slots.Release();
        }
    }

    private async Task<Download> Fetch(string url, long deadline, CancellationToken cancellation)
    {
        for (int tries = 1, redirects = 0; ;)
        {
            var download = await Send(url, cancellation);
            if (download.Redirect is { } next)
            {
                if (WhyNotFollow(next, ++redirects) is { } problem)
                {
                    return new Download(url) { Problem = problem };
                }

                url = next;
                continue;
            }

            if (download.RetryAfter is not { } asked)
            {
                return download;
            }

            var wait = Math.Max(asked.TotalMilliseconds, options.RetryDelay.TotalMilliseconds * (1 << (tries - 1)) * (1 + (Random.Shared.NextDouble() / 4)));
            if (tries == MostTries || wait >= deadline - Environment.TickCount64)
            {
                return download with { Problem = download.Problem + WhyNoMoreTries(tries, asked) };
            }

            tries++;
            await Task.Delay(TimeSpan.FromMilliseconds(wait), cancellation);
        }
    }

    private string? WhyNotFollow(string target, int redirects)
    {
        if (!Uris.IsWeb(target))
        {
            return "it redirects to something other than an http or https URL";
        }

        if (RemotePrefix.Find(options.Prefixes, target) is null)
        {
            return $"it redirects to {Uris.Display(target)}, which is not allowed; {RemotePrefix.HowToAllow(target)}";
        }

        return redirects > MostRedirects ? $"it redirects in a loop, or more than the limit of {MostRedirects} times" : null;
    }

    private async Task<Download> Send(string url, CancellationToken cancellation)
    {
        // The token is chosen anew for each URL, so that a redirect never carries it to another prefix.
        var variable = RemotePrefix.Find(options.Prefixes, url)!.TokenVariable;
        var token = variable.Length > 0 ? options.GetEnvironmentVariable(variable)?.Trim() ?? "" : "";
        if (token.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            var problem = $"the token in the environment variable {variable} has a line break or another character that cannot be sent";
            return new Download(url) { Problem = problem };
        }

        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, url);
            request.Headers.TryAddWithoutValidation("User-Agent", "SchemaBuildTasks");
            request.Headers.TryAddWithoutValidation("Accept", "application/schema+json, application/json, */*;q=0.5");
            request.Headers.Authorization = token.Length > 0 ? new AuthenticationHeaderValue("Bearer", token) : null;

            // To a proxy, the loopback address is its own machine.
            var client = request.RequestUri!.IsLoopback ? direct : proxied;
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation);
            return response.StatusCode is HttpStatusCode.OK or HttpStatusCode.NonAuthoritativeInformation
                ? await ReadBody(url, response.Content, cancellation)
                : Refused(url, response, variable, token.Length > 0);
        }
        catch (Exception failure) when (IsTransferFailure(failure))
        {
            cancellation.ThrowIfCancellationRequested();
            return Broken(url, failure);
        }
    }
}
