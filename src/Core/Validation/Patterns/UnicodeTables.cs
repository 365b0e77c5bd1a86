using System.Globalization;

namespace SchemaBuildTasks.Validation;

/// <summary>Unpacks the lists of numbers in <see cref="UnicodeData"/>.</summary>
internal static class UnicodeTables
{
    public static int[] ReadNumbers(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var numbers = new int[words.Length];
        for (var i = 0; i < words.Length; i++)
        {
            numbers[i] = int.Parse(words[i], CultureInfo.InvariantCulture);
        }

        return numbers;
    }

    public static int[] ReadRunningTotals(string text)
    {
        var numbers = ReadNumbers(text);
        for (var i = 1; i < numbers.Length; i++)
        {
            numbers[i] += numbers[i - 1];
        }

        return numbers;
    }
}
