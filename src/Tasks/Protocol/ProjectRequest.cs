using SchemaBuildTasks.Files;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tasks;

/// <summary>
/// A project's items and properties, as the targets give them to a task. The files of this folder
/// are also compiled for .NET Framework, where the task hands a request to the worker.
/// </summary>
internal sealed class ProjectRequest(ProjectItem settings, List<ProjectItem> items)
{
    /// <summary>The project's properties. It includes the project file, by its full path.</summary>
    public ProjectItem Settings { get; } = settings;

    public List<ProjectItem> Items { get; } = items;

    public string ProjectFolder => Path.GetDirectoryName(Settings.Include)!;

    /// <summary>Where this configuration and framework of the project keeps its state.</summary>
    public string StateFolder => Paths.Full(ProjectFolder, Settings["StateFolder"]);

    /// <summary>Where all of them keep what they can share.</summary>
    public string SharedFolder => Paths.Full(ProjectFolder, Settings["SharedFolder"]);

    /// <summary>Whether this is the second run of a build, which checks what needs the compiled assembly.</summary>
    public bool IsAfterCompiler => Settings["Assembly"].Length > 0;

    public string StampFile => Path.Combine(StateFolder, IsAfterCompiler ? "types.passed" : "passed");

    /// <summary>For tools that compare times: a file that is newer than every input that has been checked.</summary>
    public string CheckedMark => Path.Combine(StateFolder, "checked");

    /// <summary>Whether other builds of this project, for its other frameworks, may report the same.</summary>
    public bool HasSiblings => Settings["TargetFrameworks"].Length > 0;

    /// <summary>A file of the installed package.</summary>
    public string PackageFile(string path) => Paths.Full(Paths.Full(ProjectFolder, Settings["ThisPackage"]), path);

    public string HelpLink(string code) => Descriptor.Of(code).HelpLink(PackageFile("."));

    public static ProjectRequest FromBytes(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        var request = new ProjectRequest(ProjectItem.Read(reader), []);
        var item = request.Settings;
        for (var count = reader.ReadInt32(); count > 0; count--)
        {
            item = ProjectItem.Read(reader, previous: item);
            request.Items.Add(item);
        }

        return request;
    }

    public byte[] ToBytes()
    {
        var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        Settings.Write(writer);
        writer.Write(Items.Count);
        var previous = Settings;
        foreach (var item in Items)
        {
            item.Write(writer, previous);
            previous = item;
        }

        return bytes.ToArray();
    }

    public List<ProjectItem> OfType(string type) => Items.FindAll(item => item.Type == type);
}
