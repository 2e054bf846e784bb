#pragma once

#include "render/io/mesh/Budget.h"

namespace claylight {

inline constexpr std::string_view fbxMagic{"Kaydara FBX Binary  \0\x1a\0", 23};

struct FbxValue {
    enum class Kind : uint8_t { Number, Text, PackedArray, TextArray };

    Kind kind = Kind::Number;
    /// The file's letter for the type of a packed array's elements.
    char type = 0;
    bool deflated = false;
    uint32_t count = 0;
    double number = 0;
    /// Identifiers have more digits than a double.
    int64_t integer = 0;
    /// Text, or an array as the file has it.
    std::string_view bytes{};
};

/// A record of an FBX file. What is not there reads as empty.
struct FbxNode {
    std::string_view name;
    std::vector<FbxValue> values{};
    std::vector<FbxNode> children{};

    explicit operator bool() const { return !name.empty(); }
    /// The first child of that name.
    const FbxNode& operator[](std::string_view child) const;
    std::string_view text(size_t index = 0) const;
    double number(size_t index, double fallback) const;
    int64_t integer(size_t index = 0) const { return index < values.size() ? values[index].integer : 0; }
};

/// The records of an FBX 7 file, binary or text. Arrays are unpacked when they are asked for. Everything throws Error.
class FbxTree {
public:
    /// The budget must outlive this object.
    FbxTree(const ByteSource& source, Budget& budget);
    FbxTree(const FbxTree&) = delete;
    FbxTree& operator=(const FbxTree&) = delete;

    const FbxNode& root() const { return m_root; }
    Budget& budget() const { return m_budget; }
    /// The node's array, or its plain values. Defined for double and int32_t.
    template <typename Number>
    Buffer<Number> array(const FbxNode& node) const;
    /// An embedded file.
    QByteArray content(const FbxNode& node) const;
    /// Names the node's byte or line.
    [[noreturn]] void failAt(const FbxNode& node, const QString& cause) const;

private:
    ByteSource m_source;
    Budget& m_budget;
    bool m_binary;
    Buffer<char> m_bytes;
    FbxNode m_root;
};

// For FbxTree. `bytes` is all of the source, and the nodes point into it.
FbxNode parseBinaryFbx(const ByteSource& source, std::string_view bytes);
FbxNode parseTextFbx(const ByteSource& source, std::string_view bytes);
/// Records are not nested more deeply than this.
inline constexpr int deepestFbxRecord = 32;

}  // namespace claylight
