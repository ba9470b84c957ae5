namespace Forewarn.Files;

internal enum ResultKind
{
    Unknown,
    Positive,
    Negative,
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

    private static readonly HashSet<string> Undecided = Keys(
        "suspect, suspected, suspicion, probable, possible, pending, awaiting result, in progress, inconclusive, "
            + "indeterminate, equivocal, doubtful, invalid, inadequate, unknown, not tested, untested, not done, "
            + "unconfirmed, not confirmed, suspecté, en attente, en cours, douteux, non concluant, indéterminé, "
            + "ininterprétable, sospechoso, sospechosa, sospecha, pendiente, no concluyente, indeterminado, dudoso, "
            + "suspeito, suspeita, pendente, inconclusivo, em análise, verdacht, verdächtig, ausstehend, fraglich, "
            + "unklar, nicht auswertbar, sospetto, in attesa, in corso, dubbio, inconcludente, indeterminato"
    );

    private static readonly HashSet<string> Yes = Keys("yes, y, true, culled, quarantined, isolated, oui, sí, sim, ja");

    private static readonly HashSet<string> No = Keys("no, n, false, non, não, nein");

    /// <summary>Whether the user has named both kinds, so that whatever else there is counts as no evidence.</summary>
    public bool IsComplete => columns.Positive.Count > 0 && columns.Negative.Count > 0;

    public static bool IsYes(string cell) => Yes.Contains(KeyOf(cell));

    public static bool IsNo(string cell) => No.Contains(KeyOf(cell));

    public static bool AreSame(string one, string other) => KeyOf(one) == KeyOf(other);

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
