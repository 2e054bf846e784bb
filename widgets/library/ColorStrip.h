#pragma once

#include "render/matcap/library/Appearance.h"

#include <QWidget>

class QButtonGroup;

namespace claylight {

/// A row of colour dots, of which one or none is chosen.
class ColorStrip : public QWidget {
    Q_OBJECT

public:
    ColorStrip();

    std::optional<ColorFamily> color() const;
    void clear();

Q_SIGNALS:
    /// Emitted only when the artist changes the choice.
    void changed();

private:
    QButtonGroup* m_dots;
};

}  // namespace claylight
