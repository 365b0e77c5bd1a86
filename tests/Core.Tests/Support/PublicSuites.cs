namespace SchemaBuildTasks.Tests.Support;

/// <summary>The public test suites, which are not part of this repository. docs/maintainers/contributing.md says where they come from.</summary>
internal static class PublicSuites
{
    public const string Variable = "SCHEMA_TEST_DATA";

    public static string? SkipReason => string.IsNullOrEmpty(Environment.GetEnvironmentVariable(Variable))
        ? $"Set {Variable} to the folder of the public test suites; see docs/maintainers/contributing.md."
        : null;

    public static string Folder(string name) => Path.GetFullPath(Path.Combine(Environment.GetEnvironmentVariable(Variable)!, name));
}

public sealed class SuiteFactAttribute : FactAttribute
{
    public SuiteFactAttribute() => Skip = PublicSuites.SkipReason;
}

public sealed class SuiteTheoryAttribute : TheoryAttribute
{
    public SuiteTheoryAttribute() => Skip = PublicSuites.SkipReason;
}
