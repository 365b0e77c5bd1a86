using System.Net;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>ASP.NET Core's host and Kestrel, over a transport that notes where it is to listen and opens no socket.</summary>
internal sealed class RealHost : IConnectionListenerFactory
{
    private readonly List<EndPoint> endpoints = [];

    /// <summary>Where the server would listen with these settings; null when it does not start.</summary>
    public static async Task<List<EndPoint>?> Start(string settings)
    {
        var transport = new RealHost();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.Configuration.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(settings)));
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging")).AddDebug();
        builder.WebHost.UseKestrelCore().ConfigureKestrel(options => options.Configure(builder.Configuration.GetSection("Kestrel")));
        builder.Services.RemoveAll<IConnectionListenerFactory>().AddSingleton<IConnectionListenerFactory>(transport);
        try
        {
            await using var app = builder.Build();
            await app.StartAsync();
            await app.StopAsync();
            return transport.endpoints;
        }
        catch (Exception failure) when (failure is InvalidOperationException or FormatException or ArgumentException)
        {
            return null;
        }
    }

    public ValueTask<IConnectionListener> BindAsync(EndPoint endpoint, CancellationToken cancellationToken = default)
    {
        endpoints.Add(endpoint);
        return new(new Listener(endpoint));
    }

    private sealed record Listener(EndPoint EndPoint) : IConnectionListener
    {
        public ValueTask<ConnectionContext?> AcceptAsync(CancellationToken cancellationToken = default) => default;

        public ValueTask UnbindAsync(CancellationToken cancellationToken = default) => default;

        public ValueTask DisposeAsync() => default;
    }
}
