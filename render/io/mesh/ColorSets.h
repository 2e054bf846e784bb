#pragma once

#include <QStringList>

namespace claylight {

/// The colour sets of a file's objects, and which of them has become the paint.
struct ColorSets {
    QStringList names;
    QString shown;
    /// Those that hold colours which are not shown, although nobody has asked for that.
    QStringList passedOver;
    /// The set that was wanted has been found.
    bool chosen = false;

    /// Which of one object's sets, of which there is at least one, is its paint: the one that `wanted` names or
    /// numbers, else `usual`.
    qsizetype choose(const QStringList& own, const QString& wanted, qsizetype usual = 0);
    /// Nothing, if all is as was wanted or expected.
    QStringList warnings(const QString& wanted) const;
};

}  // namespace claylight
