// Bit fields and the Hilbert curve. GLSL 3.30 has neither bitCount nor bitfieldExtract.

// The 32 bits from a bit of `low` onwards.
uint $funnel(uint low, uint high, int shift) { return (low >> shift) | ((high << 1) << (31 - shift)); }

// The count of set bits from bit 0 up to and including a position.
int $rank(uvec2 bits, int position)
{
    uint upTo = (2u << (position & 31)) - 1u;
    bits &= position < 32 ? uvec2(upTo, 0u) : uvec2(0xFFFFFFFFu, upTo);
    bits -= (bits >> 1) & 0x55555555u;
    bits = (bits & 0x33333333u) + ((bits >> 2) & 0x33333333u);
    uint both = bits.x + bits.y;
    return int((((both & 0x0F0F0F0Fu) + ((both >> 4) & 0x0F0F0F0Fu)) * 0x01010101u) >> 24);
}

// The twin of HilbertOrder.cs, for the 8x8 block that holds a texel: one step of the curve by reflection, and the
// last two from a table of sixteen nibbles.
int $hilbertPosition(ivec2 texel)
{
    bool right = (texel.x & 4) != 0, lower = (texel.y & 4) != 0;
    ivec2 inner = (lower ? texel : right ? ~texel.yx : texel.yx) & 3;
    uint table = inner.y < 2 ? 0xCD23FE10u : 0xA965B874u;
    int quadrant = right ? (lower ? 32 : 48) : (lower ? 16 : 0);
    return quadrant + int((table >> ((inner.x << 2) + ((inner.y & 1) << 4))) & 15u);
}
