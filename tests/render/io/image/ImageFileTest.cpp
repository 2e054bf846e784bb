#include "render/io/image/ImageFile.h"

#include "tests/support/Checks.h"
#include "tests/support/Paths.h"

#include <QImage>

#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfMultiPartOutputFile.h>
#include <ImfOutputPart.h>
#include <ImfPartType.h>
#include <ImfRgbaFile.h>
#include <ImfTiledRgbaFile.h>

namespace claylight::test {
namespace {

using namespace std::string_literals;

constexpr float middleGrey = 0.2159f;

QByteArray bytesOf(const std::string& text)
{
    return QByteArray::fromStdString(text);
}

/// sRGB (128, 128, 128) above red.
QImage greyOverRed()
{
    QImage image(32, 32, QImage::Format_RGB32);
    image.fill(Qt::red);
    std::fill_n(reinterpret_cast<QRgb*>(image.bits()), 32 * 16, qRgb(128, 128, 128));
    return image;
}

void expectGreyOverRed(const Image& image, float tolerance)
{
    EXPECT_TRUE(near(image.at(0, 0), glm::vec3(middleGrey), tolerance));
    EXPECT_TRUE(near(image.at(image.width - 1, image.height - 1), {1, 0, 0}, tolerance));
}

/// 2 x 2, run-length coded, bottom row first and without the footer that Qt insists on.
const QByteArray smallTga = bytesOf("\0\0\x0a\0\0\0\0\0\0\0\0\0\x02\0\x02\0\x18\0\x81\0\0\xff\x81\x80\x80\x80"s);
/// 8 x 1, run-length coded: (4, 2, 1).
const QByteArray smallHdr =
    bytesOf("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y 1 +X 8\n\x02\x02\0\x08\x88\x80\x88\x40\x88\x20\x88\x83"s);

struct ExrPart {
    std::string name;
    std::map<std::string, float> channels;
};

/// 4 x 4 floats, each channel at one value.
QString writeParts(const Scratch& scratch, const std::vector<ExrPart>& parts)
{
    std::vector<Imf::Header> headers;
    for (const ExrPart& part : parts) {
        Imf::Header& header = headers.emplace_back(4, 4);
        header.setName(part.name);
        header.setType(Imf::SCANLINEIMAGE);
        for (const auto& channel : part.channels)
            header.channels().insert(channel.first, Imf::Channel(Imf::FLOAT));
    }
    QString path = scratch.path("parts.exr");
    Imf::MultiPartOutputFile file(qPrintable(path), headers.data(), int(headers.size()));
    for (size_t i = 0; i < parts.size(); ++i) {
        Imf::FrameBuffer buffer;
        std::vector<std::vector<float>> planes;
        for (const auto& [name, value] : parts[i].channels)
            buffer.insert(name, Imf::Slice::Make(Imf::FLOAT, planes.emplace_back(16, value).data(), {0, 0}, 4, 4));
        Imf::OutputPart part(file, int(i));
        part.setFrameBuffer(buffer);
        part.writePixels(4);
    }
    return path;
}

}  // namespace

TEST(ImageFile, OrdinaryFormatsDecodeToLinearWhateverTheirName)
{
    const Scratch scratch;
    for (const char* format : {"png", "jpeg", "tiff", "bmp", "webp"}) {
        SCOPED_TRACE(format);
        ASSERT_TRUE(greyOverRed().save(scratch.path("misnamed.exr"), format, 100));
        expectGreyOverRed(readImage(scratch.path("misnamed.exr")), 0.012f);
        EXPECT_EQ(readImageHeader(scratch.path("misnamed.exr")).size, glm::ivec2(32));
    }
    expectGreyOverRed(decodeImage(smallTga, "a.png"), 1e-4f);
    EXPECT_TRUE(near(decodeImage(smallHdr, "a").at(7, 0), {4, 2, 1}, 0.02f));
}

TEST(ImageFile, PngMayBeGreyPalettedDeepOrTransparent)
{
    const Scratch scratch;
    const auto readBack = [&](const QImage& image) {
        image.save(scratch.path("a.png"));
        return readImage(scratch.path("a.png"));
    };
    expectGreyOverRed(readBack(greyOverRed().convertToFormat(QImage::Format_Indexed8)), 1e-4f);
    EXPECT_NEAR(readBack(greyOverRed().convertToFormat(QImage::Format_Grayscale8)).at(0, 0).g, middleGrey, 1e-4);
    QImage deep(1, 1, QImage::Format_Grayscale16);
    *reinterpret_cast<quint16*>(deep.bits()) = 33000;
    EXPECT_NEAR(readBack(deep).at(0, 0).r, std::pow((33000 / 65535.0 + 0.055) / 1.055, 2.4), 1e-6);
    QImage clear(1, 1, QImage::Format_ARGB32);
    clear.fill(qRgba(128, 128, 128, 51));
    EXPECT_NEAR(readBack(clear).at(0, 0).r, middleGrey, 1e-4);
    EXPECT_NEAR(readBack(clear).at(0, 0).a, 0.2, 1e-6);
}

TEST(ImageFile, ExrLoadsInEveryCompressionTiledOrNotFromAnyOrigin)
{
    const Scratch scratch;
    const QString path = scratch.path("a.exr");
    const Imath::Box2i window({-7, 100}, {32, 169});
    std::vector<Imf::Rgba> pixels(40 * 70, Imf::Rgba(1, 0, 0, 1));
    std::fill_n(pixels.begin(), 40 * 40, Imf::Rgba(middleGrey, middleGrey, middleGrey, 1));
    const Imf::Rgba* origin = pixels.data() - window.min.x - window.min.y * 40;
    for (int method = 0; method < Imf::NUM_COMPRESSION_METHODS; ++method) {
        SCOPED_TRACE(method);
        Imf::Header header(window, window);
        header.compression() = Imf::Compression(method);
        {
            Imf::RgbaOutputFile file(qPrintable(path), header, Imf::WRITE_RGB);
            file.setFrameBuffer(origin, 1, 40);
            file.writePixels(70);
        }
        expectGreyOverRed(readImage(path), 0.01f);
        {
            Imf::TiledRgbaOutputFile file(qPrintable(path), header, Imf::WRITE_RGB, 16, 24, Imf::ONE_LEVEL);
            file.setFrameBuffer(origin, 1, 40);
            file.writeTiles(0, 2, 0, 2);
        }
        expectGreyOverRed(readImage(path), 0.01f);
    }
}

TEST(ImageFile, ExrMayHoldLuminanceAndChroma)
{
    const Scratch scratch;
    const std::vector<Imf::Rgba> pixels(64, Imf::Rgba(0.6f, 0.3f, 0.1f, 1));
    {
        Imf::RgbaOutputFile file(qPrintable(scratch.path("a.exr")), 8, 8, Imf::WRITE_YC);
        file.setFrameBuffer(pixels.data(), 1, 8);
        file.writePixels(8);
    }
    EXPECT_TRUE(near(readImage(scratch.path("a.exr")).at(4, 4), {0.6, 0.3, 0.1}, 0.02f));
    EXPECT_TRUE(near(readImage(writeParts(scratch, {{"a", {{"Y", 3.0f}}}})).at(1, 1), glm::vec3(3), 0));
}

TEST(ImageFile, ExrLayersAreFoundUnderAnyPrefixOrAsParts)
{
    const Scratch scratch;
    const std::vector<std::vector<ExrPart>> files{
        {{"a", {{"View Layer.Diffuse.R", 0.25f}, {"View Layer.Specular.B", 2.0f}, {"View Layer.Depth.Z", 9.0f}}}},
        {{"specular", {{"B", 2.0f}}}, {"diffuse", {{"R", 0.25f}}}},
        {{"one", {{"diffuse.R", 0.25f}}}, {"two", {{"specular.B", 2.0f}}}}};
    for (const std::vector<ExrPart>& parts : files) {
        const QString path = writeParts(scratch, parts);
        const LayeredImage layers = readLayeredImage(path);
        ASSERT_FALSE(layers.specular.empty());
        EXPECT_TRUE(near(layers.base.at(3, 3), {0.25, 0, 0}, 0));
        EXPECT_TRUE(near(layers.specular.at(3, 3), {0, 0, 2}, 0));
        EXPECT_TRUE(near(readImage(path).at(3, 3), {0.25, 0, 2}, 0));
    }
    EXPECT_THAT(errorOf([&] { readImage(writeParts(scratch, {{"a", {{"Z", 1.0f}}}})); }), HasSubstr("no colour"));
}

TEST(ImageFile, ValuesThatAreNotLightAreMended)
{
    const Scratch scratch;
    const Image image = readImage(writeParts(scratch, {{"a", {{"R", -1.0f}, {"G", std::nanf("")}, {"B", infinity}}}}));
    EXPECT_TRUE(near(image.at(0, 0), {0, 0, 65504}, 0));
}

TEST(ImageFile, ReducingWhileReadingKeepsTheEnergy)
{
    const Scratch scratch;
    Image sky(64, 32);
    sky.at(21, 9) = {1600, 0, 0, 1};
    writeImage(scratch.path("sky.exr"), sky);
    const Image small = readImage(scratch.path("sky.exr"), 16);
    EXPECT_EQ(glm::ivec2(small.width, small.height), glm::ivec2(16, 8));
    EXPECT_FLOAT_EQ(small.at(5, 2).r, 100);
}

TEST(ImageFile, AFileCutAnywhereIsRefusedByName)
{
    const Scratch scratch;
    std::vector<QByteArray> files{smallTga, smallHdr};
    for (const char* name : {"a.png", "a.jpg", "a.bmp", "a.webp", "a.exr"}) {
        writeImage(scratch.path(name), greyOverRed());
        files.push_back(readFile(scratch.path(name)));
    }
    for (const QByteArray& whole : files) {
        // A PNG is whole without the checksum of its end marker.
        const qsizetype needed = whole.size() - (whole.startsWith("\x89PNG") ? 4 : 0);
        for (qsizetype size = 0; size < needed; ++size) {
            ASSERT_THAT(errorOf([&] { decodeImage(whole.left(size), "cut"); }), testing::StartsWith("cut: "))
                << whole.left(4).toStdString() << " at " << size;
        }
    }
}

TEST(ImageFile, ImpossibleSizesAreRefusedBeforeAllocating)
{
    const auto claiming = [](const char* size) {
        return errorOf([&] { decodeImage(QByteArray(smallHdr).replace("-Y 1 +X 8", size), "sky.hdr"); });
    };
    EXPECT_THAT(claiming("-Y 20000 +X 40000"), HasSubstr("the limit is 32768"));
    EXPECT_THAT(claiming("-Y 8192 +X 16384"), HasSubstr("cut short"));
}

TEST(ImageFile, WhatIsNoImageSaysWhatItIs)
{
    EXPECT_THAT(errorOf([] { decodeImage("\n<!DOCTYPE html>", "a.png"); }), HasSubstr("web page"));
    EXPECT_THAT(errorOf([] { decodeImage({}, "a.png"); }), HasSubstr("empty"));
    EXPECT_THAT(errorOf([] { readImage("missing.png"); }), HasSubstr("missing.png: there is no such file"));
}

TEST(ImageFile, PngIsWrittenAsSrgbAtEitherDepth)
{
    const Scratch scratch;
    const Image image(3, 2, {0.5f, 7, 0, 1});
    writeImage(scratch.path("8.png"), image);
    writeImage(scratch.path("16.PNG"), image, BitDepth::Sixteen, {{"note", "snø"}});
    EXPECT_EQ(QImage(scratch.path("8.png")).pixel(2, 1), qRgb(188, 255, 0));
    EXPECT_EQ(QImage(scratch.path("16.PNG")).pixelColor(2, 1).rgba64().red(), 48192);
    EXPECT_EQ(readImageHeader(scratch.path("16.PNG")).notes.value("note"), "snø");
}

TEST(ImageFile, ExrKeepsAlphaAndLightAboveOne)
{
    const Scratch scratch;
    writeImage(scratch.path("a.exr"), Image(2, 2, {8, 0.5f, 0, 0.25f}));
    EXPECT_EQ(readImage(scratch.path("a.exr")).at(1, 1), glm::vec4(8, 0.5f, 0, 0.25f));
}

}  // namespace claylight::test
