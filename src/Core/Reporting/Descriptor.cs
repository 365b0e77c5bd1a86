namespace SchemaBuildTasks.Reporting;

/// <summary>What every host says of a code: its title, and where the manual explains it. Each of <see cref="Codes"/> has a row.</summary>
internal sealed class Descriptor(string code, string title)
{
    /// <summary>The page that explains the codes, from the root of a package. That copy fits its version, and needs no network.</summary>
    public const string Manual = "docs/diagnostics.md";

    private static readonly Descriptor[] Table =
    [
        new(Codes.SyntaxError, "Syntax error"),
        new(Codes.InvalidEncoding, "Invalid encoding"),
        new(Codes.RepeatedKey, "Repeated key"),
        new(Codes.EmptyFile, "Empty file"),
        new(Codes.UnreadableFile, "Unreadable file"),
        new(Codes.UnsupportedKey, "Unsupported key"),
        new(Codes.FileTooLarge, "File too large"),
        new(Codes.NestingTooDeep, "Nesting too deep"),
        new(Codes.ExpansionTooLarge, "Expansion too large"),
        new(Codes.NumberTooLarge, "Number too large"),
        new(Codes.EvaluationTooLong, "Evaluation too long"),
        new(Codes.PatternTooSlow, "Pattern too slow"),

        new(Codes.SchemaNotFound, "Schema not found"),
        new(Codes.FragmentNotFound, "Fragment not found"),
        new(Codes.RepeatedId, "Repeated id"),
        new(Codes.InvalidSchema, "Invalid schema"),
        new(Codes.ReferenceLoop, "Reference loop"),
        new(Codes.UnknownDialect, "Unknown dialect"),
        new(Codes.InvalidPattern, "Invalid pattern"),
        new(Codes.UnknownAlias, "Unknown alias"),
        new(Codes.ImportNotFound, "Import not found"),
        new(Codes.ImportCycle, "Import cycle"),
        new(Codes.UnknownType, "Unknown type"),
        new(Codes.RepeatedName, "Repeated name"),
        new(Codes.ValueContainsItself, "Value contains itself"),
        new(Codes.WrongSpread, "Wrong spread"),
        new(Codes.UnknownImportedName, "Unknown imported name"),
        new(Codes.IgnoredKeyword, "Ignored keyword"),
        new(Codes.UnsatisfiableSchema, "Unsatisfiable schema"),
        new(Codes.InvalidExample, "Invalid example"),
        new(Codes.MalformedSchemaComment, "Malformed schema comment"),
        new(Codes.RemoteNotAllowed, "Remote not allowed"),
        new(Codes.DownloadFailed, "Download failed"),
        new(Codes.LockMismatch, "Lock mismatch"),
        new(Codes.NotInLock, "Not in lock"),
        new(Codes.InvalidLockFile, "Invalid lock file"),
        new(Codes.ResolverFailed, "Resolver failed"),
        new(Codes.InvalidCatalog, "Invalid catalog"),
        new(Codes.UnknownDotnetType, "Unknown dotnet type"),

        new(Codes.WrongType, "Wrong type"),
        new(Codes.MissingProperty, "Missing property"),
        new(Codes.PropertyNotAllowed, "Property not allowed"),
        new(Codes.ValueNotAllowed, "Value not allowed"),
        new(Codes.NumberOutOfRange, "Number out of range"),
        new(Codes.WrongLength, "Wrong length"),
        new(Codes.PatternMismatch, "Pattern mismatch"),
        new(Codes.WrongFormat, "Wrong format"),
        new(Codes.WrongCount, "Wrong count"),
        new(Codes.RepeatedItem, "Repeated item"),
        new(Codes.MissingItem, "Missing item"),
        new(Codes.NoAlternative, "No alternative"),
        new(Codes.SeveralAlternatives, "Several alternatives"),
        new(Codes.ForbiddenValue, "Forbidden value"),
        new(Codes.Deprecated, "Deprecated"),
        new(Codes.TooManyDiagnostics, "Too many diagnostics"),
        new(Codes.MistypedKey, "Mistyped key"),
        new(Codes.UnreadKey, "Unread key"),
        new(Codes.DurationInDays, "Duration in days"),
        new(Codes.UnfilledValue, "Unfilled value"),
        new(Codes.InvalidAddress, "Invalid address"),
        new(Codes.MisplacedKey, "Misplaced key"),
        new(Codes.IgnoredSetting, "Ignored setting"),
        new(Codes.FileNotLoaded, "File not loaded"),
        new(Codes.UnknownName, "Unknown name"),
        new(Codes.UnboundSetting, "Unbound setting"),
        new(Codes.MistypedKeyInCode, "Mistyped key in code"),
        new(Codes.RefusedValue, "Refused value"),
        new(Codes.UnworkableValue, "Unworkable value"),
        new(Codes.UnexpectedlyValid, "Unexpectedly valid"),
        new(Codes.MistypedVariable, "Mistyped variable"),
        new(Codes.UnreadVariable, "Unread variable"),
        new(Codes.OverriddenVariable, "Overridden variable"),
        new(Codes.WrongEnvironment, "Wrong environment"),
        new(Codes.ShorterList, "Shorter list"),
        new(Codes.UnreachableContainer, "Unreachable container"),

        new(Codes.MissingFile, "Missing file"),
        new(Codes.InvalidSetting, "Invalid setting"),
        new(Codes.NoMatchingFiles, "No matching files"),
        new(Codes.NoSchema, "No schema"),
        new(Codes.OutputNotWritten, "Output not written"),
        new(Codes.ValidatorIsPrivate, "Validator is private"),
        new(Codes.InvalidPackage, "Invalid package"),
        new(Codes.WorkerFailed, "Worker failed"),
        new(Codes.WrongCase, "Wrong case"),
        new(Codes.InvalidBaseline, "Invalid baseline"),
        new(Codes.UnusedException, "Unused exception"),
        new(Codes.CodeNotFollowed, "Code not followed"),
        new(Codes.UnknownDeploymentKind, "Unknown deployment kind"),
        new(Codes.ServiceNotFound, "Service not found"),
        new(Codes.SeveralServices, "Several services"),
        new(Codes.ComposeCycle, "Compose cycle"),
        new(Codes.InvalidDeployment, "Invalid deployment"),
        new(Codes.DeploymentOfALibrary, "Deployment of a library"),
        new(Codes.InternalFault, "Internal fault"),
    ];

    public string Code { get; } = code;

    public string Title { get; } = title;

    /// <summary>The title as one word, such as <c>SyntaxError</c>.</summary>
    public string Name => string.Concat(Title.Split(' ').Select(word => char.ToUpperInvariant(word[0]) + word.Remove(0, 1)));

    /// <summary>A code with no row has itself for a title.</summary>
    public static Descriptor Of(string code) => Array.Find(Table, row => row.Code == code) ?? new(code, code);

    /// <summary>The code's entry in the manual of the package that is unpacked in a folder.</summary>
    public string HelpLink(string package) => new Uri(Path.Combine(package, Manual)).AbsoluteUri + "#" + Code.ToLowerInvariant();
}
