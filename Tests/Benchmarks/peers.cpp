// Whole images through the native encoders, so that no call from .NET is timed per block.
#include <algorithm>
#include <cstdint>
#include <cstring>
#include <squish.h>

#define STB_DXT_IMPLEMENTATION
#define STB_DXT_STATIC
#include <stb/stb_dxt.h>

template <typename Encode>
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
                texel |= 0xFF000000u;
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
