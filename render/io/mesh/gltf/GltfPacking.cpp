#include "render/io/mesh/gltf/GltfPacking.h"

#include "render/io/mesh/NamedFiles.h"
#include "render/io/mesh/gltf/GltfData.h"

namespace claylight {
namespace {

/// Where one of the file's buffers has gone.
struct BufferPlace {
    qint64 buffer = 0;
    qint64 offset = 0;
};

/// `open` is called only while its bytes are written, since a process may hold only so many files.
size_t addCopy(GlbArrays& arrays, size_t size, const std::function<ByteSource()>& open)
{
    constexpr size_t recordSize = 256;
    return arrays.addBytes(size, (size + recordSize - 1) / recordSize, [=](size_t begin, size_t end, Bytes& out) {
        std::string bytes(std::min(end * recordSize, size) - begin * recordSize, '\0');
        open().read(begin * recordSize, bytes.size(), bytes.data());
        out.text(bytes);
    });
}

size_t addFile(GlbArrays& arrays, const QString& path, size_t size)
{
    return addCopy(arrays, size, [path] { return ByteSource(path); });
}

size_t addBuffer(const GltfFile& file, const QJsonObject& buffer, GlbArrays& arrays)
{
    const QString uri = buffer["uri"].toString();
    if (uri.isEmpty() || uri.startsWith("data:")) {
        const ByteSource bytes = uri.isEmpty() ? file.source.part(file.binaryOffset, file.binarySize)
                                               : ByteSource(decodeDataUri(uri), file.source.name());
        return addCopy(arrays, bytes.size(), [bytes] { return ByteSource(bytes); });
    }
    const QString path = NamedFiles().find(file.source.name(), uri);
    if (path.isEmpty())
        file.source.fail(Text::tr("its data file '%1' is missing").arg(uri));
    return addFile(arrays, path, ByteSource(path).size());
}

QJsonObject movedRange(const GltfFile& file, QJsonObject range, const std::vector<BufferPlace>& places)
{
    file.entry("buffers", range["buffer"]);
    const BufferPlace& place = places[size_t(range["buffer"].toInt())];
    range["buffer"] = place.buffer;
    if (place.offset > 0)
        range["byteOffset"] = range["byteOffset"].toDouble() + double(place.offset);
    return range;
}

QJsonObject movedView(const GltfFile& file, const QJsonObject& view, const std::vector<BufferPlace>& places)
{
    QJsonObject moved = movedRange(file, view, places);
    QJsonObject extensions = view["extensions"].toObject();
    for (const QString& name : extensions.keys()) {
        if (const QJsonObject packed = extensions[name].toObject(); packed.contains("buffer")) {
            extensions[name] = movedRange(file, packed, places);
            moved["extensions"] = extensions;
        }
    }
    return moved;
}

/// Empty unless the image is of a kind that glTF may hold.
QString mimeTypeOf(const ByteSource& image)
{
    const QByteArray start = image.bytes(0, 16);
    for (const auto& [sign, type] :
         {std::pair("PNG", "png"), std::pair("\xff\xd8\xff", "jpeg"), std::pair("WEBP", "webp"),
          std::pair("KTX 20", "ktx2"), std::pair("ftypavif", "avif")}) {
        if (start.contains(sign))
            return QString("image/") + type;
    }
    return {};
}

QJsonObject embeddedImage(const GltfFile& file, NamedFiles& named, QJsonObject image, GlbArrays& arrays)
{
    const QString uri = image.value("uri").toString();
    const QString path = uri.startsWith("data:") ? QString() : named.find(file.source.name(), uri);
    const QString type = path.isEmpty() ? QString() : mimeTypeOf(ByteSource(path));
    if (type.isEmpty())
        return image;
    const size_t size = ByteSource(path).size();
    image.remove("uri");
    image["mimeType"] = type;
    image["bufferView"] = arrays.views.size();
    arrays.views.append(
        QJsonObject{{"buffer", 0}, {"byteOffset", qint64(addFile(arrays, path, size))}, {"byteLength", qint64(size)}});
    return image;
}

}  // namespace

QJsonObject packGltf(const GltfFile& file, const QString& archiveFolder, GlbArrays& arrays)
{
    std::vector<BufferPlace> places;
    // Buffers with no data, which only say how large a compressed view is once unpacked.
    QJsonArray hollow;
    for (const auto& entry : file.root["buffers"].toArray()) {
        const QJsonObject buffer = entry.toObject();
        if (buffer.contains("uri") || (places.empty() && file.binarySize > 0)) {
            places.push_back({0, qint64(addBuffer(file, buffer, arrays))});
        } else {
            hollow.append(buffer);
            places.push_back({hollow.size(), 0});
        }
    }
    arrays.accessors = file.root["accessors"].toArray();
    for (const auto& view : file.root["bufferViews"].toArray())
        arrays.views.append(movedView(file, view.toObject(), places));
    NamedFiles named(archiveFolder);
    QJsonArray images;
    for (const auto& image : file.root["images"].toArray())
        images.append(embeddedImage(file, named, image.toObject(), arrays));
    QJsonObject root = file.root;
    root["buffers"] = hollow;
    if (!images.isEmpty())
        root["images"] = images;
    return root;
}

}  // namespace claylight
