using System.Text;

namespace Ageing.Data.Sources;

/// <summary>Tells from its first bytes what a file is, and how its text is encoded.</summary>
internal static class Decoding
{
    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static bool IsZip(ReadOnlySpan<byte> head) => head.StartsWith("PK\u0003\u0004"u8);

    public static bool IsWorkbook(ReadOnlySpan<byte> head) => IsZip(head) || head is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <exception cref="AgeingException">The text is markup, although its name may end in .xls.</exception>
    public static void RefuseOtherFormats(ReadOnlySpan<byte> head)
    {
        string text = Encoding
            .UTF8.GetString(head)
            .Replace("\0", "", StringComparison.Ordinal)
            .TrimStart('\ufeff', '\ufffd')
            .TrimStart();
        bool Has(string mark) => text.Contains(mark, StringComparison.OrdinalIgnoreCase);
        string? format = text switch
        {
            ['<', ..] when Has("<html") || Has("<table") || Has("<!doctype html") => "a web page (HTML)",
            ['M', ..] when Has("MIME-Version:") => "a web page (MHTML)",
            ['<', '?', ..] => "an XML file",
            _ => null,
        };
        if (format is not null)
            throw new AgeingException(
                $"this is {format}, whatever its name says; open it in a spreadsheet, and save it as xlsx or CSV"
            );
    }

    /// <summary>An encoding that throws on a byte that does not belong, so that no text is silently garbled.</summary>
    public static Encoding Of(ReadOnlySpan<byte> head)
    {
        int evenZeros = 0,
            oddZeros = 0,
            controls = 0;
        for (int i = 0; i < head.Length; i++)
        {
            (evenZeros, oddZeros) = head[i] != 0 ? (evenZeros, oddZeros) : (evenZeros + 1 - i % 2, oddZeros + i % 2);
            controls += head[i] is > 0 and < 9 or > 13 and < 26 or > 27 and < 32 ? 1 : 0;
        }
        if (head is [0xFF, 0xFE, 0, 0, ..] or [0, 0, 0xFE, 0xFF, ..])
            return new UTF32Encoding(bigEndian: head[0] == 0, byteOrderMark: true, throwOnInvalidCharacters: true);

        // With no mark, UTF-16 shows in the zero half of every digit.
        bool little = head is [0xFF, 0xFE, ..] || (oddZeros > head.Length / 4 && evenZeros <= oddZeros / 20);
        bool big = head is [0xFE, 0xFF, ..] || (evenZeros > head.Length / 4 && oddZeros <= evenZeros / 20);
        if (little || big)
            return new UnicodeEncoding(bigEndian: !little, byteOrderMark: true, throwOnInvalidBytes: true);
        if (evenZeros + oddZeros > 0 || controls > head.Length / 50 || head.StartsWith("%PDF"u8))
            throw new AgeingException(
                "this is a binary file, and neither text nor an Excel workbook; save the data as CSV or xlsx"
            );
        return new UTF8Encoding(encoderShouldEmitUTF8Identifier: true, throwOnInvalidBytes: true);
    }
}
