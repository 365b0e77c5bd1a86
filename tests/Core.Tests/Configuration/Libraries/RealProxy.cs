using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Yarp.ReverseProxy.Health;
using Yarp.ReverseProxy.Model;

namespace SchemaBuildTasks.Tests.Configuration;

/// <summary>Has the real YARP load and validate a section. It neither listens nor probes a destination.</summary>
internal static class RealProxy
{
    /// <summary>Null when the section loads.</summary>
    public static Exception? Load(IConfiguration section)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore();
        builder.Services.AddReverseProxy().LoadFromConfig(section);
        builder.Services.RemoveAll<IClusterChangeListener>().AddSingleton<IActiveHealthCheckMonitor, NoProbes>();
        using var app = builder.Build();
        return Record.Exception(() => app.MapReverseProxy())?.GetBaseException();
    }

    private sealed class NoProbes : IActiveHealthCheckMonitor
    {
        public bool InitialProbeCompleted => true;

        public Task CheckHealthAsync(IEnumerable<ClusterState> clusters) => Task.CompletedTask;
    }
}
