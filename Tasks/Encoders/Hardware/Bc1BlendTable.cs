namespace AssetPipeline.Encoders.Hardware;

/// <summary>For each 8-bit value, the two codes (first in the low byte) whose first blend is nearest to it.</summary>
internal static class Bc1BlendTable
{
    /// <summary>Where the entries for three-colour blocks start.</summary>
    public const int ThreeColors = 256;

    public static readonly int[] FiveBits = [.. Build(5, steps: 3), .. Build(5, steps: 2)];

    public static readonly int[] SixBits = [.. Build(6, steps: 3), .. Build(6, steps: 2)];

    // Of equally good pairs the closest wins, since GPUs differ in their blends by a share of the endpoints' distance.
    private static int[] Build(int bits, int steps)
    {
        int[] pairs = new int[256], costs = new int[256];
        Array.Fill(costs, int.MaxValue / 2);
        for (int pair = 0; pair < 1 << (2 * bits); pair++)
        {
            int from = pair >> bits, to = pair & ((1 << bits) - 1);
            int blend = (((steps - 1) * Widen(from)) + Widen(to)) / steps;
            Offer(blend, from | (to << 8), Math.Abs(from - to));
        }

        // A value that no pair gives borrows from a neighbour. Being off by one costs more than any distance.
        for (int value = 1; value < 256; value++)
        {
            Offer(value, pairs[value - 1], costs[value - 1] + 256);
            Offer(255 - value, pairs[256 - value], costs[256 - value] + 256);
        }

        return pairs;

        int Widen(int code) => (code << (8 - bits)) | (code >> ((2 * bits) - 8));

        void Offer(int value, int codes, int cost)
        {
            if (cost < costs[value])
            {
                (pairs[value], costs[value]) = (codes, cost);
            }
        }
    }
}
