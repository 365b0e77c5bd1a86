namespace SchemaBuildTasks.Validation;

/// <summary>How much the parser accepts, from least to most.</summary>
internal enum PatternSyntax
{
    /// <summary>ECMA-262 with the unicode flag.</summary>
    Unicode,

    /// <summary>Also what JavaScript accepts without the flag, except escaped letters that mean nothing.</summary>
    Browser,

    /// <summary>Also the syntax of PCRE, .NET, Python, Go and Java.</summary>
    Foreign,
}
