#pragma once

#include <QStringList>

namespace claylight {

/// The colour sets of a file's objects, and which of them has become the paint.
struct ColorSets {
    QStringList names;
    QString shown;
    /// The sets that are hidden by default, and not by the user's choice.
    QStringList passedOver;
    /// The set that was wanted has been found.
    bool chosen = false;

    /// Returns the index of the set that becomes an object's paint: the one that `wanted` names or numbers, else
    /// `usual`. `own` lists the object's sets, and is not empty.
    qsizetype choose(const QStringList& own, const QString& wanted, qsizetype usual = 0);
    /// Warns if the wanted set is missing, or if sets are hidden by default.
    QStringList warnings(const QString& wanted) const;
};

}  // namespace claylight
