namespace SchemaBuildTasks.Deployments;

/// <summary>The program whose deployments are wanted. Paths are full; a published program has no project file.</summary>
internal sealed record DeployedProject(string Folder, string? ProjectFile, string AssemblyName);
