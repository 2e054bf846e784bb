#include "render/io/image/ExrImage.h"

#include "render/base/Error.h"
#include "render/io/image/ColorProfile.h"
#include "render/io/image/ImageBuilder.h"

#include <IexBaseExc.h>
#include <ImfChannelList.h>
#include <ImfFrameBuffer.h>
#include <ImfHeader.h>
#include <ImfInputPart.h>
#include <ImfMultiPartInputFile.h>
#include <ImfOutputFile.h>
#include <ImfRgbaFile.h>
#include <ImfStandardAttributes.h>
#include <ImfStdIO.h>
#include <ImfStringAttribute.h>

#include <array>
#include <cstring>

namespace claylight {
namespace {

class MemoryStream : public Imf::IStream {
public:
    explicit MemoryStream(const QByteArray& bytes)
        : Imf::IStream("")
        , m_bytes(bytes)
    {
    }

    bool read(char* into, int count) override
    {
        const auto size = uint64_t(m_bytes.size());
        if (count < 0 || m_position > size || uint64_t(count) > size - m_position) {
            m_starved = true;
            throw Iex::InputExc("Unexpected end of file.");
        }
        std::memcpy(into, m_bytes.constData() + m_position, size_t(count));
        m_position += uint64_t(count);
        return m_position < size;
    }
    uint64_t tellg() override { return m_position; }
    void seekg(uint64_t position) override { m_position = position; }
    bool starved() const { return m_starved; }

private:
    QByteArray m_bytes;
    uint64_t m_position = 0;
    bool m_starved = false;
};

/// The channels of one part that share a prefix.
struct Layer {
    int part = 0;
    /// The last word of the prefix, or else of the part's name, in lower case.
    QString role;
    bool prefixed = false;
    /// Red, green, blue and alpha; empty where missing.
    std::array<std::string, 4> channels;
    std::string grey;
    bool hasChroma = false;

    bool hasColor() const { return !channels[0].empty() || !channels[1].empty() || !channels[2].empty(); }
};

void addChannel(Layer& layer, const QString& letter, const std::string& channel)
{
    static const QStringList colors{"r", "g", "b", "a", "red", "green", "blue", "alpha"};
    if (const qsizetype index = colors.indexOf(letter); index >= 0)
        layer.channels[size_t(index % 4)] = channel;
    else if (letter == "y")
        layer.grey = channel;
    else if (letter == "ry")
        layer.hasChroma = true;
}

std::vector<Layer> listLayers(const Imf::MultiPartInputFile& file)
{
    std::vector<Layer> layers;
    for (int part = 0; part < file.parts(); ++part) {
        const Imf::Header& header = file.header(part);
        QMap<QString, Layer> byPrefix;
        for (auto channel = header.channels().begin(); channel != header.channels().end(); ++channel) {
            const QString name = QString::fromUtf8(channel.name()).toLower();
            const QString prefix = name.section('.', 0, -2);
            const QString owner = prefix.isEmpty() && header.hasName() ? header.name().c_str() : prefix;
            Layer& layer = byPrefix[prefix];
            layer.part = part;
            layer.role = owner.section('.', -1).toLower();
            layer.prefixed = !prefix.isEmpty();
            addChannel(layer, name.section('.', -1), channel.name());
        }
        for (const Layer& layer : std::as_const(byPrefix)) {
            if (layer.hasColor() || !layer.grey.empty())
                layers.push_back(layer);
        }
    }
    return layers;
}

template <typename Test>
const Layer* findLayer(const std::vector<Layer>& layers, const Test& test)
{
    const auto found = std::find_if(layers.begin(), layers.end(), test);
    return found == layers.end() ? nullptr : &*found;
}

glm::ivec2 checkedSize(const Imath::Box2i& window, const QString& name)
{
    checkImageSize(int64_t(window.max.x) - window.min.x + 1, int64_t(window.max.y) - window.min.y + 1, name);
    return {window.max.x - window.min.x + 1, window.max.y - window.min.y + 1};
}

glm::vec4 straight(const glm::vec4& premultiplied)
{
    const float alpha = premultiplied.a;
    return alpha > 1e-4f && alpha < 1 ? glm::vec4(glm::vec3(premultiplied) / alpha, alpha) : premultiplied;
}

/// Null where the file's colours are Rec. 709 already.
std::optional<glm::mat3> rec709FromFile(const Imf::Header& header)
{
    if (!Imf::hasChromaticities(header) || Imf::chromaticities(header) == Imf::Chromaticities())
        return std::nullopt;
    const Imf::Chromaticities& own = Imf::chromaticities(header);
    const auto xy = [](const Imath::V2f& point) { return glm::dvec2(point.x, point.y); };
    return rec709FromPrimaries({xy(own.red), xy(own.green), xy(own.blue), xy(own.white)});
}

struct Decoding {
    const QString& name;
    int longestSide;
    ImageUse use;
};

/// Builds the display window from premultiplied rows of the data window. Pixels outside the data window are black.
Image buildDisplayed(const Imf::Header& header, bool hasAlpha, const Decoding& decoding, const RowSource& dataRow)
{
    const Imath::Box2i& data = header.dataWindow();
    const Imath::Box2i& display = header.displayWindow();
    const glm::ivec2 size = checkedSize(display, decoding.name);
    const std::optional<glm::mat3> convert = rec709FromFile(header);
    const bool opaque = !hasAlpha || decoding.use == ImageUse::Light;
    std::vector<glm::vec4> line(size_t(checkedSize(data, decoding.name).x));
    return buildImage(size.x, size.y, decoding.longestSide, [&](int y, glm::vec4* row) {
        std::fill_n(row, size.x, glm::vec4(0, 0, 0, opaque));
        if (display.min.y + y < data.min.y || display.min.y + y > data.max.y)
            return;
        dataRow(display.min.y + y, line.data());
        for (int x = std::max(data.min.x, display.min.x); x <= std::min(data.max.x, display.max.x); ++x) {
            const glm::vec4& given = line[size_t(x - data.min.x)];
            row[x - display.min.x] =
                straight({convert ? *convert * glm::vec3(given) : glm::vec3(given), opaque ? 1 : given.a});
        }
    });
}

/// Luminance with subsampled chroma, which only OpenEXR's RGBA interface puts together.
Image readChroma(const QByteArray& bytes, const Decoding& decoding)
{
    MemoryStream stream(bytes);
    Imf::RgbaInputFile file(stream);
    const Imath::Box2i window = file.dataWindow();
    std::vector<Imf::Rgba> line(size_t(checkedSize(window, decoding.name).x));
    file.setFrameBuffer(line.data() - window.min.x, 1, 0);
    return buildDisplayed(file.header(), (file.channels() & Imf::WRITE_A) != 0, decoding, [&](int y, glm::vec4* row) {
        file.readPixels(y);
        for (const Imf::Rgba& pixel : line)
            *row++ = {float(pixel.r), float(pixel.g), float(pixel.b), float(pixel.a)};
    });
}

Image readLayer(Imf::MultiPartInputFile& file, const Layer& layer, const Decoding& decoding)
{
    constexpr int stripRows = 32;
    const Imath::Box2i window = file.header(layer.part).dataWindow();
    const glm::ivec2 size = checkedSize(window, decoding.name);
    Imf::InputPart part(file, layer.part);
    std::array<std::string, 4> channels = layer.channels;
    if (!layer.hasColor())
        channels[0] = layer.grey;

    Image strip(size.x, stripRows);
    const auto readStrip = [&](int top) {
        const Imath::Box2i box({window.min.x, top}, {window.max.x, std::min(top + stripRows - 1, window.max.y)});
        Imf::FrameBuffer buffer;
        for (int index = 0; index < 4; ++index) {
            if (const std::string& channel = channels[size_t(index)]; !channel.empty())
                buffer.insert(channel, Imf::Slice::Make(Imf::FLOAT, &strip.pixels[0][index], box, sizeof(glm::vec4)));
        }
        part.setFrameBuffer(buffer);
        part.readPixels(box.min.y, box.max.y);
    };
    const bool grey = !layer.hasColor();
    std::optional<int> top;
    return buildDisplayed(part.header(), !channels[3].empty(), decoding, [&](int y, glm::vec4* row) {
        if (!top || y >= *top + stripRows)
            readStrip(top.emplace(y));
        for (int x = 0; x < size.x; ++x) {
            const glm::vec4& pixel = strip.at(x, y - *top);
            row[x] = grey ? glm::vec4(glm::vec3(pixel.r), pixel.a) : pixel;
        }
    });
}

ImageNotes notesOf(const Imf::Header& header)
{
    ImageNotes notes;
    for (auto entry = header.begin(); entry != header.end(); ++entry) {
        if (const auto* text = header.findTypedAttribute<Imf::StringAttribute>(entry.name()))
            notes[QString::fromUtf8(entry.name())] = QString::fromStdString(text->value());
    }
    return notes;
}

LayeredImage readLayers(Imf::MultiPartInputFile& file, const QByteArray& bytes, ExrLayers wanted,
                        const Decoding& decoding)
{
    const QString& name = decoding.name;
    const std::vector<Layer> layers = listLayers(file);
    if (layers.empty())
        throw Error(name, Text::tr("the image has no colour channels (R, G and B, or Y)"));
    const Layer* diffuse = findLayer(layers, [](const Layer& layer) { return layer.role == "diffuse"; });
    const Layer* specular = findLayer(layers, [](const Layer& layer) { return layer.role == "specular"; });
    const Layer* whole = findLayer(layers, [&](const Layer& layer) {
        return (!layer.prefixed || layer.role == "combined") && &layer != diffuse && &layer != specular;
    });

    LayeredImage result;
    if (diffuse && specular && (wanted == ExrLayers::Apart || !whole)) {
        if (file.header(diffuse->part).displayWindow() != file.header(specular->part).displayWindow())
            throw Error(name, Text::tr("its diffuse and specular layers differ in size"));
        result.base = readLayer(file, *diffuse, decoding);
        result.specular = readLayer(file, *specular, decoding);
        if (wanted == ExrLayers::Flat) {
            for (size_t i = 0; i < result.base.pixels.size(); ++i)
                result.base.pixels[i] += glm::vec4(glm::vec3(result.specular.pixels[i]), 0);
            result.specular = {};
        }
        return result;
    }
    const Layer* colored = findLayer(layers, [](const Layer& layer) { return layer.hasColor(); });
    const Layer& shown = whole ? *whole : diffuse ? *diffuse : colored ? *colored : layers.front();
    result.base = shown.hasChroma ? readChroma(bytes, decoding) : readLayer(file, shown, decoding);
    return result;
}

/// Opens the file for `read`, and puts OpenEXR's failures into our words.
template <typename Read>
auto withFile(const QByteArray& bytes, const QString& name, const Read& read)
{
    // OpenEXR allocates tables for the size in the header before we can look at it.
    [[maybe_unused]] static const bool limited = [] {
        Imf::Header::setMaxImageSize(1 << 20, 1 << 20);
        Imf::Header::setMaxTileSize(largestImageSide, largestImageSide);
        return true;
    }();
    MemoryStream stream(bytes);
    try {
        Imf::MultiPartInputFile file(stream);
        return read(file);
    } catch (const Iex::BaseExc& failure) {
        if (stream.starved())
            throw Error(name, Text::tr("the image is cut short at byte %1").arg(bytes.size()));
        const QString cause = QString::fromUtf8(failure.what()).section("\"\". ", -1);
        throw Error(name, Text::tr("the image is damaged near byte %1: %2").arg(stream.tellg()).arg(cause));
    }
}

}  // namespace

bool isExr(const QByteArray& bytes)
{
    return bytes.startsWith("\x76\x2f\x31\x01");
}

LayeredImage decodeExr(const QByteArray& bytes, const QString& name, ExrLayers layers, int longestSide, ImageUse use)
{
    return withFile(bytes, name, [&](Imf::MultiPartInputFile& file) {
        LayeredImage result = readLayers(file, bytes, layers, {name, longestSide, use});
        result.notes = notesOf(file.header(0));
        return result;
    });
}

ImageHeader decodeExrHeader(const QByteArray& bytes, const QString& name)
{
    return withFile(bytes, name, [&](const Imf::MultiPartInputFile& file) {
        return ImageHeader{checkedSize(file.header(0).displayWindow(), name), notesOf(file.header(0))};
    });
}

QByteArray encodeExr(const Image& base, const Image& specular, const ImageNotes& notes)
{
    Imf::Header header(base.width, base.height);
    for (auto note = notes.begin(); note != notes.end(); ++note)
        header.insert(note.key().toStdString(), Imf::StringAttribute(note.value().toStdString()));

    Imf::FrameBuffer buffer;
    std::vector<std::vector<half>> planes;
    const auto addPlane = [&](const std::string& channel, const auto& valueAt) {
        std::vector<half>& plane = planes.emplace_back(base.pixels.size());
        for (size_t i = 0; i < plane.size(); ++i)
            plane[i] = half(std::min(valueAt(i), float(HALF_MAX)));
        header.channels().insert(channel, Imf::Channel(Imf::HALF));
        buffer.insert(channel, Imf::Slice::Make(Imf::HALF, plane.data(), header.dataWindow()));
    };
    for (int c = 0; c < 3; ++c) {
        const std::string letter(1, "RGB"[c]);
        if (specular.empty()) {
            addPlane(letter, [&](size_t i) { return base.pixels[i][c] * base.pixels[i].a; });
            continue;
        }
        addPlane(letter, [&](size_t i) { return base.pixels[i][c] + specular.pixels[i][c]; });
        addPlane("diffuse." + letter, [&](size_t i) { return base.pixels[i][c]; });
        addPlane("specular." + letter, [&](size_t i) { return specular.pixels[i][c]; });
    }
    if (std::any_of(base.pixels.begin(), base.pixels.end(), [](const glm::vec4& pixel) { return pixel.a < 1; }))
        addPlane("A", [&](size_t i) { return base.pixels[i].a; });

    Imf::StdOSStream stream;
    {
        // The table of offsets is written when the file closes.
        Imf::OutputFile file(stream, header);
        file.setFrameBuffer(buffer);
        file.writePixels(base.height);
    }
    return QByteArray::fromStdString(stream.str());
}

}  // namespace claylight
