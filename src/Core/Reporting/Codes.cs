namespace SchemaBuildTasks.Reporting;

/// <summary>One code for each kind of mistake. A released code keeps its meaning; docs/diagnostics.md explains each.</summary>
internal static class Codes
{
    public const string SyntaxError = "SBT1001";
    public const string InvalidEncoding = "SBT1002";
    public const string RepeatedKey = "SBT1003";
    public const string EmptyFile = "SBT1004";
    public const string UnreadableFile = "SBT1005";
    public const string UnsupportedKey = "SBT1006";
    public const string FileTooLarge = "SBT1101";
    public const string NestingTooDeep = "SBT1102";
    public const string ExpansionTooLarge = "SBT1103";
    public const string NumberTooLarge = "SBT1104";
    public const string EvaluationTooLong = "SBT1105";
    public const string PatternTooSlow = "SBT1106";

    public const string SchemaNotFound = "SBT2001";
    public const string FragmentNotFound = "SBT2002";
    public const string RepeatedId = "SBT2003";
    public const string InvalidSchema = "SBT2004";
    public const string ReferenceLoop = "SBT2005";
    public const string UnknownDialect = "SBT2006";
    public const string InvalidPattern = "SBT2007";
    public const string UnknownAlias = "SBT2008";
    public const string ImportNotFound = "SBT2009";
    public const string ImportCycle = "SBT2010";
    public const string UnknownType = "SBT2011";
    public const string RepeatedName = "SBT2012";
    public const string ValueContainsItself = "SBT2013";
    public const string WrongSpread = "SBT2014";
    public const string UnknownImportedName = "SBT2015";
    public const string IgnoredKeyword = "SBT2016";
    public const string UnsatisfiableSchema = "SBT2017";
    public const string InvalidExample = "SBT2018";
    public const string MalformedSchemaComment = "SBT2019";
    public const string RemoteNotAllowed = "SBT2101";
    public const string DownloadFailed = "SBT2102";
    public const string LockMismatch = "SBT2103";
    public const string NotInLock = "SBT2104";
    public const string InvalidLockFile = "SBT2105";
    public const string ResolverFailed = "SBT2106";
    public const string InvalidCatalog = "SBT2107";
    public const string UnknownDotnetType = "SBT2201";

    public const string WrongType = "SBT3001";
    public const string MissingProperty = "SBT3002";
    public const string PropertyNotAllowed = "SBT3003";
    public const string ValueNotAllowed = "SBT3004";
    public const string NumberOutOfRange = "SBT3005";
    public const string WrongLength = "SBT3006";
    public const string PatternMismatch = "SBT3007";
    public const string WrongFormat = "SBT3008";
    public const string WrongCount = "SBT3009";
    public const string RepeatedItem = "SBT3010";
    public const string MissingItem = "SBT3011";
    public const string NoAlternative = "SBT3012";
    public const string SeveralAlternatives = "SBT3013";
    public const string ForbiddenValue = "SBT3014";
    public const string Deprecated = "SBT3015";
    public const string TooManyDiagnostics = "SBT3016";
    public const string MistypedKey = "SBT3017";
    public const string UnreadKey = "SBT3018";
    public const string DurationInDays = "SBT3019";
    public const string UnfilledValue = "SBT3020";
    public const string InvalidAddress = "SBT3021";
    public const string MisplacedKey = "SBT3022";
    public const string IgnoredSetting = "SBT3023";
    public const string FileNotLoaded = "SBT3024";
    public const string UnknownName = "SBT3025";
    public const string UnboundSetting = "SBT3026";
    public const string MistypedKeyInCode = "SBT3027";
    public const string RefusedValue = "SBT3028";
    public const string UnworkableValue = "SBT3029";
    public const string UnexpectedlyValid = "SBT3030";

    public const string MissingFile = "SBT4001";
    public const string InvalidSetting = "SBT4002";
    public const string NoMatchingFiles = "SBT4003";
    public const string NoSchema = "SBT4004";
    public const string OutputNotWritten = "SBT4005";
    public const string ValidatorIsPrivate = "SBT4006";
    public const string InvalidPackage = "SBT4007";
    public const string WorkerFailed = "SBT4008";
    public const string WrongCase = "SBT4009";
    public const string InvalidBaseline = "SBT4010";
    public const string UnusedException = "SBT4011";
    public const string CodeNotFollowed = "SBT4012";
    public const string UnknownDeploymentKind = "SBT4100";
    public const string ServiceNotFound = "SBT4101";
    public const string SeveralServices = "SBT4102";
    public const string ComposeCycle = "SBT4103";
    public const string InvalidDeployment = "SBT4104";
    public const string InternalFault = "SBT4999";

    public static bool IsWellFormed(string code) => code.Length == 7 && code.TrimEnd("0123456789".ToCharArray()) == "SBT";
}
