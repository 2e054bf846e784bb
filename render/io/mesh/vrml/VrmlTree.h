#pragma once

#include "render/base/Math.h"
#include "render/io/stream/ByteSource.h"

#include <deque>
#include <map>
#include <string>

namespace claylight {

struct VrmlNode;

/// TRUE and FALSE are the numbers 1 and 0.
struct VrmlField {
    Buffer<double> numbers;
    std::vector<QString> texts;
    std::vector<const VrmlNode*> nodes;
};

/// What is not there reads as empty.
struct VrmlNode {
    std::string type;
    /// The name that its DEF gives it.
    QString name{};
    /// The node's byte offset in the source.
    size_t offset = 0;
    std::map<std::string, VrmlField, std::less<>> fields{};

    const VrmlField& operator[](std::string_view field) const;
    /// The first node of that field.
    const VrmlNode& child(std::string_view field) const;
    double number(std::string_view field, double fallback) const;

    template <typename Vector>
    Vector vector(std::string_view field, Vector fallback) const
    {
        const Buffer<double>& numbers = (*this)[field].numbers;
        for (size_t i = 0; i < std::min(numbers.size(), size_t(Vector::length())); ++i)
            fallback[int(i)] = numbers[i];
        return fallback;
    }
};

/// The first node is a group of the file's top nodes. With USE a node has several parents, but it is never its own
/// ancestor. Prototypes and scripts are skipped. Throws Error or Cancelled.
std::deque<VrmlNode> parseVrml(const ByteSource& source, const Progress& progress);

inline constexpr int deepestVrmlNode = 200;

}  // namespace claylight
