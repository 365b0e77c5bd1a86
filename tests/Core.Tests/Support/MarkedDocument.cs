using SchemaBuildTasks.Documents;
using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Tests.Support;

/// <summary>Reads <see cref="MarkedText"/> in a format, and checks what the marks stand for.</summary>
internal static class MarkedDocument
{
    /// <summary>Requires a diagnostic at each mark and no others.</summary>
    public static Document Read(string text, DataFormat format)
    {
        var marked = new MarkedText(text);
        var document = Document.Parse(marked.Text, format);
        marked.AssertMarks(document.Diagnostics);
        return document;
    }

    /// <summary>Requires one diagnostic, which names its cause and not the password hunter2.</summary>
    public static void AssertRefused(string text, DataFormat format, string code, string cause)
    {
        var diagnostic = Assert.Single(Read(text, format).Diagnostics);
        Assert.Equal(code, diagnostic.Code);
        Assert.Contains(cause, diagnostic.Message);
        Assert.DoesNotContain("hunter2", diagnostic.Message);
    }

    /// <summary>Requires the marks to be around the value at a path such as <c>a/0/b</c>, or around its key when the path ends in a colon.</summary>
    public static void AssertPlace(string text, DataFormat format, string path)
    {
        var marked = new MarkedText(text);
        Value key = default, value = Read(marked.Text, format).Root;
        foreach (var step in path.TrimEnd(':').Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (value.Kind == ValueKind.Array)
            {
                value = value.Items.ElementAt(step[0] - '0');
            }
            else
            {
                (key, value) = value.Properties.Single(property => property.Key.Text == step);
            }
        }

        marked.AssertMarks([Diagnostic.Error("", (path.EndsWith(':') ? key : value).Location, path)]);
    }
}
