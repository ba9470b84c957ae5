namespace Forewarn;

/// <summary>The transmissions that an infected node is expected to make in an average step of some period.</summary>
/// <param name="OnLink">Along each candidate link.</param>
/// <param name="ToNewPartners">By each node, as a source, to partners that it has not had.</param>
/// <param name="FromNewPartners">How readily each node becomes the target of such a link. Only ratios matter.</param>
internal sealed record ContactRates(float[] OnLink, float[] ToNewPartners, float[] FromNewPartners)
{
    /// <summary>The share of contacts taken to go to new partners, where the history cannot tell.</summary>
    private const float AssumedNewShare = 0.2f;

    /// <summary>Carries each link's recent average forward. It serves for totals, and for thin history.</summary>
    public static ContactRates Averaged(
        PastContacts past,
        CandidateLinks candidates,
        TradeVolume volume,
        Func<float, double> transmissionsOfWeight
    )
    {
        var rates = new ContactRates(new float[candidates.Count], new float[past.NodeCount], new float[past.NodeCount]);
        for (int link = 0; link < past.LinkCount; link++)
        {
            float rate = (float)volume.Of(link, transmissionsOfWeight);
            rates.OnLink[link] = (1 - AssumedNewShare) * rate;
            rates.ToNewPartners[past.Sources[link]] += AssumedNewShare * rate;
            rates.FromNewPartners[past.Targets[link]] += rate;
        }

        return rates;
    }
}
