using System.Runtime.CompilerServices;
using SchemaBuildTasks.Resolution;

namespace SchemaBuildTasks.Validation;

internal static class SubschemaRules
{
    extension(Subschema schema)
    {
        /// <summary>Compiled on first use. Threads that race here make equal rules, so either may win.</summary>
        public Rules Rules
        {
            [MethodImpl(MethodImplOptions.AggressiveInlining)]
            get => (Rules)(schema.Compiled ??= RuleCompiler.Compile(schema));
        }
    }
}
