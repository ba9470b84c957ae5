namespace Forewarn.Files;

internal enum ResultKind
{
    Unknown,
    Positive,
    Negative,
    Suspect,
    Undecided,
}

/// <summary>
/// The words for a test's result in English, French, Spanish, Portuguese, German and Italian. Only whole values
/// match, because "not detected" contains "detected". Codes such as 1 and 2 never do: their meaning differs by source.
/// </summary>
internal sealed class ResultWords(CaseColumns columns)
{
    private static readonly HashSet<string> Positive = Keys(
        "positive, pos, detected, confirmed, infected, reactive, present, positif, détecté, détectée, confirmé, "
            + "confirmée, infecté, positivo, positiva, detectado, detectada, detectable, detectável, confirmado, "
            + "confirmada, infectado, reactivo, reagente, positiv, nachgewiesen, bestätigt, infiziert, rilevato, "
            + "confermato, confermata, infetto"
    );

    private static readonly HashSet<string> Negative = Keys(
        "negative, neg, not detected, undetected, not infected, non-reactive, absent, ruled out, discarded, denied, "
            + "not a case, négatif, non détecté, non détectée, infirmé, infirmée, negativo, negativa, no detectado, "
            + "no detectada, no detectable, não detectado, não detectável, descartado, descartada, no reactivo, "
            + "não reagente, negativ, nicht nachgewiesen, nicht nachweisbar, non rilevato, non rilevabile"
    );

    private static readonly HashSet<string> Suspect = Keys(
        "suspect, suspected, suspicion, probable, possible, suspecté, sospechoso, sospechosa, sospecha, suspeito, "
            + "suspeita, verdacht, verdächtig, sospetto"
    );

    private static readonly HashSet<string> Undecided = Keys(
        "pending, awaiting result, in progress, inconclusive, indeterminate, equivocal, doubtful, invalid, "
            + "inadequate, unknown, not tested, untested, not done, unconfirmed, not confirmed, en attente, en cours, "
            + "douteux, non concluant, indéterminé, ininterprétable, pendiente, no concluyente, indeterminado, dudoso, "
            + "pendente, inconclusivo, em análise, ausstehend, fraglich, unklar, nicht auswertbar, in attesa, "
            + "in corso, dubbio, inconcludente, indeterminato"
    );

    private static readonly HashSet<string> Yes = Keys("yes, y, true, culled, quarantined, isolated, oui, sí, sim, ja");

    private static readonly HashSet<string> No = Keys("no, n, false, non, não, nein");

    /// <summary>Whether the user has named both kinds, so that whatever else there is counts as no evidence.</summary>
    public bool IsComplete => columns.Positive.Count > 0 && columns.Negative.Count > 0;

    public static bool IsYes(string cell) => Yes.Contains(KeyOf(cell));

    public static bool IsNo(string cell) => No.Contains(KeyOf(cell));

    public static void RefuseOverlap(CaseColumns columns)
    {
        if (columns.Positive.IntersectBy(columns.Negative.Select(KeyOf), KeyOf).FirstOrDefault() is string both)
        {
            throw new ForewarnException(
                $"'{both}' is given to both {Setting.Positive} and {Setting.Negative}. Give it to one of them."
            );
        }
    }

    public ResultKind KindOf(string cell)
    {
        string key = KeyOf(cell);
        if (columns.Positive.Any(value => KeyOf(value) == key))
        {
            return ResultKind.Positive;
        }

        if (columns.Negative.Any(value => KeyOf(value) == key) || Negative.Contains(key))
        {
            return ResultKind.Negative;
        }

        if (Positive.Contains(key))
        {
            return ResultKind.Positive;
        }

        if (Suspect.Contains(key))
        {
            return ResultKind.Suspect;
        }

        // Elsewhere a dash is a gap, but beside a plus it is a result.
        bool isGap = CellText.IsMissing(cell) && cell != "-";
        return isGap || Undecided.Contains(key) ? ResultKind.Undecided : ResultKind.Unknown;
    }

    private static HashSet<string> Keys(string words) => [.. words.Split(", ").Select(KeyOf)];

    // Signs and digits are kept: "+" and "-1" are values of their own, and "positive?" is not "positive".
    private static string KeyOf(string value)
    {
        string plain = CellText.Fold(value.Trim());
        return plain.Any(char.IsLetter) ? string.Concat(plain.Where(c => c is not (' ' or '_' or '-' or '.'))) : plain;
    }
}
