#pragma once

#include <QWidget>

namespace claylight {

/// The colours of a map of signed distance, with the distances at its ends.
class DistanceLegend : public QWidget {
    Q_OBJECT

public:
    DistanceLegend();

    void setRange(float range);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    float m_range = 1;
};

}  // namespace claylight
