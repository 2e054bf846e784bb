#include "render/io/image/ImageFile.h"
#include "tests/support/Files.h"
#include "tests/support/Meshes.h"

#include <QBuffer>
#include <QColorSpace>
#include <QImage>
#include <QtEndian>

#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>

namespace claylight::test {
namespace {

/// Adobe RGB (200, 100, 50) in linear Rec. 709, by the published gamma and matrix.
glm::vec3 adobeOrange()
{
    const glm::vec3 own = glm::pow(glm::vec3(200, 100, 50) / 255.0f, glm::vec3(563.0f / 256));
    return {1.39835f * own.r - 0.39835f * own.g, own.g, -0.04293f * own.g + 1.04293f * own.b};
}

QByteArray taggedOrange(const char* format, int alpha = 255)
{
    QImage image(16, 16, alpha == 255 ? QImage::Format_RGB32 : QImage::Format_ARGB32);
    image.fill(qRgba(200, 100, 50, alpha));
    image.setColorSpace(QColorSpace::AdobeRgb);
    QBuffer file;
    image.save(&file, format, 100);
    return file.data();
}

template <typename... Values>
QByteArray bigEndian(Values... values)
{
    return packed(qToBigEndian(values)...);
}

TEST(ImageColors, AProfileIsAppliedInEveryFormatThatHasOneButNotForGltf)
{
    for (const char* format : {"png", "jpeg", "tiff", "webp"})
        EXPECT_TRUE(near(decodeImage(taggedOrange(format), "a").at(8, 8), adobeOrange(), 0.01f)) << format;
    EXPECT_NEAR(decodeImage(taggedOrange("png"), "a", 16, {ImageUse::GltfTexture}).at(8, 8).r, 0.5776, 1e-3);
}

TEST(ImageColors, AClearPixelKeepsItsColourUnderAProfile)
{
    EXPECT_TRUE(near(decodeImage(taggedOrange("png", 0), "a", 16, {ImageUse::Texture}).at(8, 8), adobeOrange(), 0.01f));
}

TEST(ImageColors, ADamagedProfileIsAWarning)
{
    QStringList warnings;
    const Image image = decodeImage(taggedOrange("jpeg").replace("acsp", "oops"), "a.jpg", 16, {.warnings = &warnings});
    EXPECT_NEAR(image.at(8, 8).r, 0.5776, 0.01);
    EXPECT_THAT(warnings.join(' ').toStdString(), HasSubstr("a.jpg: its colour profile is damaged"));
}

TEST(ImageColors, APngMaySayThatItIsLinear)
{
    // A gamma of 1, and the chunk's checksum.
    const QByteArray linear = QByteArray::fromHex("00000004 67414d41 000186a0 31e8965f");
    EXPECT_NEAR(decodeImage(plainPng({midGrey, 0, 0, 1}).insert(33, linear), "a").at(0, 0).r, 128 / 255.0, 1e-3);
}

QString writeExr(const Scratch& scratch, const Imf::Header& header, const Imf::Rgba& color)
{
    Imf::RgbaOutputFile file(qPrintable(scratch.path("a.exr")), header, Imf::WRITE_RGBA);
    const Imath::Box2i& window = header.dataWindow();
    const Imath::V2i size = window.size() + Imath::V2i(1);
    const std::vector<Imf::Rgba> pixels(size_t(size.x * size.y), color);
    file.setFrameBuffer(pixels.data() - window.min.x - window.min.y * size.x, 1, size_t(size.x));
    file.writePixels(size.y);
    return scratch.path("a.exr");
}

TEST(ImageColors, AcesCgBecomesRec709)
{
    Imf::Header header(4, 4);
    Imf::addChromaticities(header, {{0.713f, 0.293f}, {0.165f, 0.83f}, {0.128f, 0.044f}, {0.32168f, 0.33767f}});
    // Rec. 709's red, as the ACES documentation gives it.
    const Scratch scratch;
    EXPECT_TRUE(near(readImage(writeExr(scratch, header, {0.6131f, 0.0702f, 0.0206f})).at(1, 1), {1, 0, 0}, 2e-3f));
    EXPECT_TRUE(near(readImage(writeExr(scratch, header, {2, 2, 2})).at(1, 1), glm::vec3(2), 1e-4f));
}

TEST(ImageColors, AnExrShowsItsDisplayWindowAndAlphaDoesNotChangeASkysLight)
{
    const Scratch scratch;
    const Imf::Header header(Imath::Box2i({0, 0}, {7, 3}), Imath::Box2i({-2, -40}, {5, 1}));
    const QString path = writeExr(scratch, header, {1, 1, 1, 0.5f});
    const Image sky = readImage(path, 8, {ImageUse::Light});
    EXPECT_EQ(readImageHeader(path).size, glm::ivec2(8, 4));
    EXPECT_EQ(sky.at(5, 1), glm::vec4(1));
    EXPECT_EQ(sky.at(6, 1), glm::vec4(0, 0, 0, 1));
    EXPECT_EQ(sky.at(5, 2), glm::vec4(0, 0, 0, 1));
    EXPECT_EQ(readImage(path).at(5, 1), glm::vec4(2, 2, 2, 0.5));
}

/// Two pixels by one.
struct Psd {
    uint16_t channels = 3;
    uint16_t bits = 8;
    uint16_t mode = 3;
    QByteArray resources{};
    QByteArray layers{};
    QByteArray picture = QByteArray::fromHex("0000 c800 6400 32ff");

    QByteArray bytes() const
    {
        return "8BPS" + bigEndian(uint16_t{1}) + QByteArray(6, 0)
               + bigEndian(channels, 1u, 2u, bits, mode, 0u, uint32_t(resources.size())) + resources
               + bigEndian(uint32_t(layers.size())) + layers + picture;
    }
    Image decode() const { return decodeImage(bytes(), "a.psd"); }
};

QByteArray psdResource(uint16_t id, const QByteArray& data)
{
    return "8BIM" + bigEndian(id, uint16_t{0}, uint32_t(data.size())) + data + QByteArray(data.size() % 2, 0);
}

TEST(Photoshop, TheFlattenedPictureIsReadPlainPackedDeepOrGrey)
{
    EXPECT_EQ(Psd().decode().at(1, 0), pureBlue);
    EXPECT_TRUE(near(Psd{.picture = QByteArray::fromHex("0001 0002 0003 0002 ff80 01ff00 ff00")}.decode().at(0, 0),
                     {midGrey, 1, 0}, 1e-4f));
    const Psd grey{.channels = 1, .bits = 16, .mode = 1, .picture = QByteArray::fromHex("0000 8080 ffff")};
    EXPECT_TRUE(near(grey.decode().at(0, 0), glm::vec3(midGrey), 1e-4f));
    const Psd tagged{.resources = psdResource(1039, QColorSpace(QColorSpace::AdobeRgb).iccProfile())};
    EXPECT_TRUE(near(tagged.decode().at(0, 0), adobeOrange(), 2e-3f));
}

TEST(Photoshop, AFourthChannelIsAlphaOnlyWhereTheLayersSaySo)
{
    Psd file{.channels = 4, .picture = QByteArray::fromHex("0000 ffff cc00 cc00 33ff")};
    EXPECT_EQ(file.decode().at(0, 0).a, 1);
    file.layers = bigEndian(2u, int16_t{-1});
    EXPECT_TRUE(near(file.decode().at(0, 0), {1, 0, 0}, 1e-4f)) << "red at a fifth, over white";
    EXPECT_NEAR(file.decode().at(0, 0).a, 0.2, 1e-6);
}

TEST(Photoshop, WhatCannotBeReadIsNamed)
{
    EXPECT_THAT(errorOf([] { Psd{.mode = 4}.decode(); }), HasSubstr("a.psd: only RGB and greyscale"));
    EXPECT_THAT(errorOf([] { Psd{.resources = psdResource(1057, QByteArray(5, 0))}.decode(); }),
                HasSubstr("Maximize Compatibility"));
    for (qsizetype size = 4; size < Psd().bytes().size(); ++size)
        EXPECT_THAT(errorOf([&] { decodeImage(Psd().bytes().left(size), "a.psd"); }), HasSubstr("cut short")) << size;
}

}  // namespace
}  // namespace claylight::test
