#include "widgets/look/LayerHeader.h"

#include "widgets/PlainText.h"
#include "widgets/look/BallPixmap.h"

#include <QHBoxLayout>
#include <QLabel>

namespace claylight {
namespace {

constexpr int ballSide = 36;

}  // namespace

LayerHeader::LayerHeader(const QString& title)
    : m_ball(new QLabel)
    , m_source(hintLabel())
    , m_row(new QHBoxLayout(this))
{
    m_ball->setFixedSize(ballSide, ballSide);
    QLabel* heading = plainLabel(title);
    heading->setObjectName("heading");
    m_source->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    auto* words = new QVBoxLayout;
    words->setSpacing(0);
    words->addWidget(heading);
    words->addWidget(m_source);
    m_row->setContentsMargins(0, 2, 0, 0);
    m_row->setSpacing(8);
    m_row->addWidget(m_ball);
    m_row->addLayout(words, 1);
}

void LayerHeader::setLayer(const Image& layer, const glm::vec3& gain, const QString& source)
{
    m_ball->setPixmap(ballPixmap(layer, gain, ballSide, devicePixelRatioF()));
    m_source->setText(fontMetrics().elidedText(source, Qt::ElideMiddle, std::max(m_source->width(), 150)));
    m_source->setToolTip(plainToolTip(source));
}

void LayerHeader::addButton(QWidget* button)
{
    m_row->addWidget(button);
}

}  // namespace claylight
