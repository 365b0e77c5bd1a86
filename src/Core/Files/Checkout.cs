namespace SchemaBuildTasks.Files;

/// <summary>Finds the git checkout around a folder.</summary>
internal static class Checkout
{
    // In a worktree or submodule, .git is a file.
    public static bool IsRoot(string folder) => Directory.Exists(Path.Combine(folder, ".git")) || File.Exists(Path.Combine(folder, ".git"));

    /// <summary>The nearest one, or null.</summary>
    public static string? RootOf(string? folder) => folder is null || IsRoot(folder) ? folder : RootOf(Path.GetDirectoryName(folder));
}
