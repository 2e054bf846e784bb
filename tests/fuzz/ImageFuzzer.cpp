#include "render/io/image/EmbeddedProfile.h"
#include "render/io/image/PsdImage.h"
#include "tests/fuzz/Harness.h"

/// What we parse ourselves: Photoshop documents, and the way to the profile in other formats.
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size)
{
    using namespace claylight;
    const QByteArray bytes(reinterpret_cast<const char*>(data), qsizetype(size));
    for (const char* format : {"png", "jpeg", "tiff", "webp"}) {
        glm::vec4 pixel(0.5f);
        embeddedProfile(bytes, format).toLinear({&pixel, 1});
    }
    try {
        for (const glm::vec4& pixel : decodePsd(bytes, "input", 64).base.pixels)
            test::require(std::isfinite(pixel.r + pixel.g + pixel.b + pixel.a), "a pixel is not finite");
    } catch (const Error&) {
    }
    return 0;
}
