#include "render/io/mesh/fbx/FbxTree.h"

#include <QtEndian>

#include <fast_float/fast_float.h>
#include <zlib.h>

#include <algorithm>
#include <cstring>

namespace claylight {
namespace {

void refuseOldFbx(const ByteSource& source, int64_t version)
{
    if (version < 7000)
        source.fail(Text::tr("FBX %1.%2 is too old. Export it again as FBX 2011 or later, or as OBJ")
                        .arg(version / 1000)
                        .arg(version / 100 % 10));
}

template <typename Number, typename Stored>
Number asFbxNumber(Stored value)
{
    if constexpr (std::is_integral_v<Number> && !std::is_same_v<Number, Stored>)
        return double(value) >= INT32_MIN && double(value) <= INT32_MAX ? Number(value) : INT32_MAX;
    else
        return Number(value);
}

/// Nothing if the array holds less than its count says.
template <typename Number, typename Stored>
std::optional<Buffer<Number>> unpackArray(const FbxValue& array, Budget& budget)
{
    const size_t size = array.count * sizeof(Stored);
    // Deflate cannot pack more tightly than about a thousand to one.
    if (size / (array.deflated ? 1040 : 1) > array.bytes.size())
        return std::nullopt;
    budget.spend(double(size));
    Buffer<Stored> stored(array.count);
    if (size > 0 && array.deflated) {
        auto made = uLongf(size);
        const int outcome = uncompress(reinterpret_cast<Bytef*>(stored.data()), &made,
                                       reinterpret_cast<const Bytef*>(array.bytes.data()), uLong(array.bytes.size()));
        if (outcome != Z_OK || made < size)
            return std::nullopt;
    } else if (size > 0) {
        std::memcpy(stored.data(), array.bytes.data(), size);
    }
    if constexpr (std::is_same_v<Number, Stored>) {
        return stored;
    } else {
        Buffer<Number> numbers(stored.size());
        std::ranges::transform(stored, numbers.begin(), asFbxNumber<Number, Stored>);
        return numbers;
    }
}

template <typename Number>
std::optional<Buffer<Number>> parseArray(const FbxValue& array, Budget& budget)
{
    budget.spend(4 * double(array.bytes.size()));
    Buffer<Number> numbers;
    const char* const end = array.bytes.data() + array.bytes.size();
    const auto separates = [](char c) { return uint8_t(c) <= ' ' || c == ',' || c == '+'; };
    for (const char* at = array.bytes.data(); (at = std::find_if_not(at, end, separates)) < end;) {
        double value = 0;
        const char* const after = fast_float::from_chars(at, end, value).ptr;
        // Old Windows programs print NaN as -1.#IND.
        const bool isNan = after > at && after < end && *after == '#';
        if (!isNan && after < end && !separates(*after))
            return std::nullopt;
        numbers.push_back(asFbxNumber<Number>(isNan ? NAN : value));
        at = std::find_if(after, end, separates);
    }
    return numbers.size() < array.count ? std::nullopt : std::optional(std::move(numbers));
}

template <typename Number>
std::optional<Buffer<Number>> numbersOfArray(const FbxValue& array, Budget& budget)
{
    if (array.kind == FbxValue::Kind::TextArray)
        return parseArray<Number>(array, budget);
    // clang-format off
    switch (array.type) {
    case 'd': return unpackArray<Number, double>(array, budget);
    case 'f': return unpackArray<Number, float>(array, budget);
    case 'i': return unpackArray<Number, int32_t>(array, budget);
    case 'l': return unpackArray<Number, int64_t>(array, budget);
    default: return unpackArray<Number, uint8_t>(array, budget);
    }
    // clang-format on
}

}  // namespace

const FbxNode& FbxNode::operator[](std::string_view child) const
{
    static const FbxNode none;
    const auto found = std::ranges::find(children, child, &FbxNode::name);
    return found == children.end() ? none : *found;
}

std::string_view FbxNode::text(size_t index) const
{
    return index < values.size() && values[index].kind == FbxValue::Kind::Text ? values[index].bytes
                                                                               : std::string_view();
}

double FbxNode::number(size_t index, double fallback) const
{
    return index < values.size() && values[index].kind == FbxValue::Kind::Number && std::isfinite(values[index].number)
               ? values[index].number
               : fallback;
}

FbxTree::FbxTree(const ByteSource& source, Budget& budget)
    : m_source(source.asUtf8())
    , m_budget(budget)
    , m_binary(source.bytes(0, 18) == "Kaydara FBX Binary")
    , m_bytes(m_source.size())
{
    m_source.read(0, m_bytes.size(), m_bytes.data());
    const std::string_view bytes(m_bytes.data(), m_bytes.size());
    if (m_binary) {
        char version[4];
        m_source.read(fbxMagic.size(), 4, version);
        refuseOldFbx(source, qFromLittleEndian<uint32_t>(version));
        m_root = parseBinaryFbx(m_source, bytes);
        return;
    }
    if (bytes.find("FBXHeaderExtension") == std::string_view::npos)
        source.fail(Text::tr("the content is not that of a .fbx file; it is damaged or misnamed"));
    m_root = parseTextFbx(m_source, bytes);
    if (const FbxNode& version = m_root["FBXHeaderExtension"]["FBXVersion"])
        refuseOldFbx(source, version.integer());
}

template <typename Number>
Buffer<Number> FbxTree::array(const FbxNode& node) const
{
    using Kind = FbxValue::Kind;
    if (!node.values.empty() && (node.values[0].kind == Kind::PackedArray || node.values[0].kind == Kind::TextArray)) {
        std::optional<Buffer<Number>> numbers = numbersOfArray<Number>(node.values[0], m_budget);
        if (!numbers)
            failAt(node, Text::tr("an array is damaged, or holds less than its count says"));
        return std::move(*numbers);
    }
    m_budget.spend(8 * double(node.values.size()));
    Buffer<Number> numbers;
    for (const FbxValue& value : node.values)
        numbers.push_back(asFbxNumber<Number>(value.number));
    return numbers;
}

template Buffer<double> FbxTree::array(const FbxNode&) const;
template Buffer<int32_t> FbxTree::array(const FbxNode&) const;

QByteArray FbxTree::content(const FbxNode& node) const
{
    QByteArray bytes;
    for (size_t i = 0; i < node.values.size(); ++i) {
        const QByteArray piece(node.text(i).data(), std::ssize(node.text(i)));
        m_budget.spend(double(piece.size()));
        bytes += m_binary ? piece : QByteArray::fromBase64(piece);
    }
    return bytes;
}

void FbxTree::failAt(const FbxNode& node, const QString& cause) const
{
    if (!node)
        m_source.fail(cause);
    const auto offset = size_t(node.name.data() - m_bytes.data());
    if (m_binary)
        m_source.failAtByte(offset, cause);
    m_source.failAtLine(offset, cause);
}

}  // namespace claylight
