namespace Microsoft.Build.Framework;

/// <summary>
/// Lets multithreaded MSBuild run a task on its own threads. MSBuild knows the attribute by name, and the version that
/// the tasks are compiled against does not have it.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
internal sealed class MSBuildMultiThreadableTaskAttribute : Attribute;
