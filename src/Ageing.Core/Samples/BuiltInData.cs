using Ageing.Notes;

namespace Ageing.Samples;

/// <summary>The data sets that the papers print.</summary>
internal static class BuiltInData
{
    public static IReadOnlyList<string> Names { get; } = ["bearings", "head_neck", "aircon", "components"];

    public static Lifetimes Get(string name) =>
        name switch
        {
            "bearings" => Of(
                name,
                "Millions of revolutions to failure of ball bearings",
                "Rasin, Sunoj and Poduval 2023, table 6",
                [
                    17.88, 28.92, 33, 41.52, 42.12, 45.6, 48.8, 51.84, 51.96, 54.12, 55.56, 67.8, 68.44, 68.64,
                    68.88, 84.12, 93.12, 98.64, 105.12, 105.84, 127.92, 128.04, 173.4,
                ]
            ),
            "head_neck" => Of(
                name,
                "Days survived by patients with head and neck cancer",
                "Pandey, Singh and Saha 2024, section 7.1",
                [
                    12.2, 23.56, 23.74, 25.87, 31.98, 37, 41.35, 47.38, 55.46, 58.36, 63.47, 68.46, 74.47, 78.26,
                    81.43, 84, 92, 94, 110, 112, 119, 127, 130, 133, 140, 146, 155, 159, 173, 179, 194, 195, 209,
                    249, 281, 319, 339, 432, 469, 519, 633, 725, 817, 1776,
                ]
            ),
            "aircon" => Of(
                name,
                "Times between failures of an aircraft's air conditioning",
                "Pandey, Singh and Saha 2024, section 7.2",
                [
                    12, 21, 26, 27, 29, 29, 48, 57, 59, 70, 74, 153, 326, 386, 502,
                ]
            ),
            _ => Of(
                name,
                "Failure times of components",
                "Buono, Longobardi and Szymkowiak 2022, example 5",
                [
                    0.067, 0.068, 0.076, 0.081, 0.084, 0.085, 0.085, 0.086, 0.089, 0.098, 0.098, 0.114, 0.114,
                    0.115, 0.121, 0.125, 0.131, 0.149, 0.16, 0.485,
                ]
            ),
        };

    private static Lifetimes Of(string name, string what, string source, double[] ascending) =>
        new(ascending) { Source = name, Remarks = [new ReadingNotes.Published(what, source)] };
}
