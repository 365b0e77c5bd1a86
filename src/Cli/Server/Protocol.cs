using SchemaBuildTasks.Reporting;

namespace SchemaBuildTasks.Cli.Server;

// The parts of the Language Server Protocol 3.17 that the server uses, under the protocol's own names.
internal sealed record Position(int Line, int Character);

internal sealed record TextRange(Position Start, Position End)
{
    public static TextRange Of(Location at) => new(new(at.Line - 1, at.Column - 1), new(at.EndLine - 1, at.EndColumn - 1));
}

internal sealed record FileRange(string Uri, TextRange Range);

internal sealed record TextEdit(TextRange Range, string NewText);

internal sealed record TextDocument(string Uri, int? Version = null, string? Text = null);

internal sealed record ContentChange(string Text, TextRange? Range = null);

internal sealed record WorkspaceFolder(string Uri);

internal sealed record InitializeParams(int? ProcessId, string? RootUri, WorkspaceFolder[]? WorkspaceFolders);

internal sealed record DocumentParams(TextDocument TextDocument, ContentChange[]? ContentChanges = null);

internal sealed record PositionParams(TextDocument TextDocument, Position Position);

internal sealed record CodeActionParams(TextDocument TextDocument, TextRange Range, CodeActionContext? Context);

internal sealed record CodeActionContext(string[]? Only);

internal sealed record FoldersParams(FoldersEvent Event);

internal sealed record FoldersEvent(WorkspaceFolder[] Added, WorkspaceFolder[] Removed);

internal sealed record CodeDescription(string Href);

internal sealed record EditorDiagnostic(
    TextRange Range, int Severity, string Code, CodeDescription CodeDescription, string Source, string Message)
{
    public static EditorDiagnostic Of(Diagnostic found)
    {
        var help = new CodeDescription(Descriptor.Of(found.Code).HelpLink(AppContext.BaseDirectory));
        var severity = found.Severity == Reporting.Severity.Error ? 1 : 2;
        return new(TextRange.Of(found.Location), severity, found.Code, help, "schemas", found.Message);
    }
}

internal sealed record PublishParams(string Uri, int? Version, List<EditorDiagnostic> Diagnostics);

internal sealed record LogParams(int Type, string Message);

internal sealed record WorkspaceEdit(Dictionary<string, TextEdit[]> Changes);

internal sealed record CodeAction(
    string Title, EditorDiagnostic[] Diagnostics, WorkspaceEdit Edit, string Kind = "quickfix", bool IsPreferred = true);

internal sealed record Markup(string Value, string Kind = "markdown");

internal sealed record Hover(Markup Contents, TextRange Range);

internal enum CompletionKind
{
    Variable = 6,
    Property = 10,
    EnumMember = 20,
}

internal sealed record CompletionItem(string Label, CompletionKind Kind, TextEdit TextEdit, string FilterText)
{
    public string? Detail { get; init; }

    public string? Documentation { get; init; }
}
