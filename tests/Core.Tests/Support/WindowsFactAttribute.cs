namespace SchemaBuildTasks.Tests.Support;

/// <summary>A test of what only Windows's file system does.</summary>
public sealed class WindowsFactAttribute : FactAttribute
{
    public WindowsFactAttribute() => Skip = OperatingSystem.IsWindows() ? null : "It needs Windows, or Wine.";
}
