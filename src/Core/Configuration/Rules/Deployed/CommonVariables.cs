namespace SchemaBuildTasks.Configuration;

/// <summary>
/// The variables of the system, the runtime, platforms and other images. That the program's code reads none is no mistake.
/// </summary>
internal static class CommonVariables
{
    private static readonly string[] Names =
    [
        "PORT", "HOST", "HOSTNAME", "TZ", "LANG", "LANGUAGE", "PATH", "HOME", "USER", "TERM", "TMPDIR", "DEBUG", "VERSION", "PUID", "PGID",
        "APP_UID", "HTTP_PROXY", "HTTPS_PROXY", "NO_PROXY", "ALL_PROXY", "ACCEPT_EULA", "SA_PASSWORD", "NODE_ENV", "DATABASE_URL",
        "PGHOST", "PGPORT", "PGUSER", "PGPASSWORD", "PGDATABASE", "PGDATA", "REDIS_PASSWORD", "REDIS_ARGS", "ELASTIC_PASSWORD",
    ];

    private static readonly string[] Prefixes =
    [
        "DOTNET_", "ASPNETCORE_", "ASPNET_", "COMPLUS_", "CORECLR_", "ASPIRE_", "NUGET_", "LC_", "LD_", "SSL_CERT_",
        "OTEL_", "DD_", "NEW_RELIC_", "ELASTIC_APM_", "SENTRY_", "APPLICATIONINSIGHTS_", "APPINSIGHTS_", "DAPR_",
        "AWS_", "AZURE_", "GOOGLE_", "WEBSITE_", "WEBSITES_", "SCM_", "FUNCTIONS_", "DOCKER_", "COMPOSE_", "KUBERNETES_", "POD_",
        "POSTGRES_", "PGADMIN_", "MYSQL_", "MARIADB_", "MSSQL_", "MONGO_INITDB_", "RABBITMQ_DEFAULT_", "MINIO_ROOT_", "KC_",
        "KEYCLOAK_ADMIN", "GF_", "VIRTUAL_", "LETSENCRYPT_",
    ];

    /// <summary>A name with sections in it is meant for .NET's configuration, whatever it starts with.</summary>
    public static bool Has(string name) => !HasSections(name)
        && (Names.Contains(name, StringComparer.OrdinalIgnoreCase)
            || Array.Exists(Prefixes, prefix => name.StartsWith(prefix, StringComparison.Ordinal)));

    public static bool HasSections(string name) => name.Contains("__", StringComparison.Ordinal) || name.Contains(':');
}
