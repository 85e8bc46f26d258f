// Whole images through the native encoders, so that no call from .NET is timed per block.
#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <squish.h>

#define STB_DXT_IMPLEMENTATION
#define STB_DXT_STATIC
#include <stb/stb_dxt.h>

template <bool opaque = true, typename Encode>
static void each_block(const uint32_t* texels, int width, int height, uint8_t* blocks, int block_bytes, Encode encode)
{
    for (int top = 0; top < height; top += 4) {
        for (int left = 0; left < width; left += 4, blocks += block_bytes) {
            uint32_t block[16];
            for (int y = 0; y < 4; y++) {
                const uint32_t* row = texels + size_t(std::min(top + y, height - 1)) * width;
                if (left + 4 <= width) {
                    std::memcpy(block + 4 * y, row + left, 16);
                } else {
                    for (int x = 0; x < 4; x++) {
                        block[4 * y + x] = row[std::min(left + x, width - 1)];
                    }
                }
            }

            for (uint32_t& texel : block) {
                texel |= opaque ? 0xFF000000u : 0;
            }

            encode(reinterpret_cast<const uint8_t*>(block), blocks);
        }
    }
}

extern "C" void stb_bc1(const uint32_t* texels, int width, int height, uint8_t* blocks)
{
    each_block(texels, width, height, blocks, 8, [](const uint8_t* rgba, uint8_t* out) {
        stb_compress_dxt_block(out, rgba, 0, STB_DXT_HIGHQUAL);
    });
}

extern "C" void squish_bc1(const uint32_t* texels, int width, int height, uint8_t* blocks)
{
    each_block(texels, width, height, blocks, 8, [](const uint8_t* rgba, uint8_t* out) {
        squish::Compress(rgba, out, squish::kDxt1 | squish::kColourClusterFit);
    });
}

extern "C" void stb_bc3(const uint32_t* texels, int width, int height, uint8_t* blocks)
{
    each_block<false>(texels, width, height, blocks, 16, [](const uint8_t* rgba, uint8_t* out) {
        stb_compress_dxt_block(out, rgba, 1, STB_DXT_HIGHQUAL);
    });
}

extern "C" void stb_bc4(const uint32_t* texels, int width, int height, uint8_t* blocks)
{
    each_block<false>(texels, width, height, blocks, 8, [](const uint8_t* rgba, uint8_t* out) {
        uint8_t red[16];
        for (int i = 0; i < 16; i++) {
            red[i] = rgba[4 * i];
        }

        stb_compress_bc4_block(out, red);
    });
}

extern "C" void stb_bc5(const uint32_t* texels, int width, int height, uint8_t* blocks)
{
    each_block<false>(texels, width, height, blocks, 16, [](const uint8_t* rgba, uint8_t* out) {
        uint8_t pairs[32];
        for (int i = 0; i < 16; i++) {
            pairs[2 * i] = rgba[4 * i];
            pairs[2 * i + 1] = rgba[4 * i + 1];
        }

        stb_compress_bc5_block(out, pairs);
    });
}

extern "C" void stb_ycocg(const uint32_t* texels, int width, int height, uint8_t* blocks)
{
    each_block(texels, width, height, blocks, 16, [](const uint8_t* rgba, uint8_t* out) {
        // In quarters.
        int co[16], cg[16], extent = 0;
        for (int i = 0; i < 16; i++) {
            co[i] = 2 * (rgba[4 * i] - rgba[4 * i + 2]);
            cg[i] = 2 * rgba[4 * i + 1] - rgba[4 * i] - rgba[4 * i + 2];
            extent = std::max({extent, std::abs(co[i]), std::abs(cg[i])});
        }

        int scale = extent < 128 ? 4 : extent < 256 ? 2 : 1;
        uint8_t stored[64];
        for (int i = 0; i < 16; i++) {
            stored[4 * i] = std::min((co[i] * scale + 514) / 4, 255);
            stored[4 * i + 1] = std::min((cg[i] * scale + 514) / 4, 255);
            stored[4 * i + 2] = 8 * (scale - 1);
            stored[4 * i + 3] = (rgba[4 * i] + 2 * rgba[4 * i + 1] + rgba[4 * i + 2] + 2) / 4;
        }

        stb_compress_dxt_block(out, stored, 1, STB_DXT_HIGHQUAL);
    });
}
