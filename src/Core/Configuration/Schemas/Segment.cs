using System.Text;
using SchemaBuildTasks.Validation;

namespace SchemaBuildTasks.Configuration;

/// <summary>A <c>JsonSchemaSegment</c> item: a package's part of the schema of appsettings files.</summary>
/// <param name="Path">The full path of the segment's file.</param>
/// <param name="FilePathPattern">A regular expression that is looked for in the path of a data file, ignoring case.</param>
internal sealed record Segment(string Path, string FilePathPattern)
{
    public bool AppliesTo(string fullPath)
    {
        // Packages write one of these two, and they are not worth starting the pattern engine for.
        if (FilePathPattern is @"appsettings\..*json" or "appsettings.*.json" && WellKnownFiles.IsAppSettings(fullPath))
        {
            return FilePathPattern == "appsettings.*.json" || fullPath.Contains("appsettings.", StringComparison.OrdinalIgnoreCase);
        }

        return Matches(fullPath);
    }

    private bool Matches(string fullPath)
    {
        var steps = Pattern.StepsPerSecond;
        return Pattern.TryCreate($"(?i:{FilePathPattern})", out _) is { } pattern
            && (pattern.IsMatch(Encoding.UTF8.GetBytes(System.IO.Path.GetFileName(fullPath)), ref steps) == true
                || pattern.IsMatch(Encoding.UTF8.GetBytes(fullPath.Replace('\\', '/')), ref steps) == true);
    }
}
