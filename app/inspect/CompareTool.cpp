#include "app/inspect/InspectTools.h"
#include "widgets/PlainText.h"
#include "widgets/inspect/Divider.h"
#include "widgets/inspect/ToolCard.h"
#include "widgets/viewport/Viewport.h"

#include <QActionGroup>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>

namespace claylight {
namespace {

/// In the order of the list.
enum class Against { KeptLook, BeforeBake };

bool showsBake(const Scene& scene)
{
    return std::ranges::any_of(scene.items, [](const SceneItem& item) { return item.mixed != nullptr; });
}

/// The right of the divider is always the document as it stands.
class CompareTool : public QObject {
    Q_DECLARE_TR_FUNCTIONS(CompareTool)

public:
    explicit CompareTool(Workbench& workbench)
        : QObject(&workbench)
        , m_viewport(workbench.viewport())
        , m_document(workbench.document())
        , m_toggle(addToggle(
              workbench, Place::InspectTools,
              {tr("Com&pare"), tr("A divider between two looks, or between before and after a bake"), Qt::Key_V},
              Icon::Compare))
        , m_divider(new Divider(m_viewport))
    {
        auto* card = new ToolCard(tr("Compare"), workbench.toolCards());
        card->follow(m_toggle);
        workbench.dividerUsers().addAction(m_toggle);
        m_against->addItems({tr("A kept look"), tr("Before the bake")});
        describeControl(m_against, tr("Left side"), tr("What to show left of the divider"));
        describeControl(m_keep, m_keep->text(), tr("Put the present look on the left"));
        m_hint->setWordWrap(true);
        card->form().addRow(tr("Left side"), m_against);
        card->form().addRow(m_hint);
        card->form().addRow(m_keep);

        connect(m_toggle, &QAction::toggled, this, [this](bool on) {
            m_against->setCurrentIndex(
                int(showsBake(m_document.shownScene()) ? Against::BeforeBake : Against::KeptLook));
            m_divider->setVisible(on);
            keepLook();
            if (!on)
                m_viewport.setComparison(std::nullopt);
        });
        connect(m_keep, &QPushButton::clicked, this, &CompareTool::keepLook);
        connect(m_against, &QComboBox::activated, this, &CompareTool::apply);
        connect(&m_document, &Document::shownChanged, this, &CompareTool::apply);
    }

private:
    void keepLook()
    {
        m_kept = m_document.look();
        apply();
    }

    void apply()
    {
        if (!m_toggle->isChecked())
            return;
        Comparison left{m_document.shownScene(), m_document.shownLook()};
        const bool looks = Against(m_against->currentIndex()) == Against::KeptLook;
        m_keep->setVisible(looks);
        if (looks) {
            const auto name = [](const Look& look) { return look.matcap ? look.matcap->name : QString(); };
            m_hint->setText(tr("Pick another matcap or change the look, and the right side follows."));
            m_divider->setNames(tr("Kept: %1").arg(name(m_kept)), name(left.look));
            left.look = m_kept;
        } else {
            m_hint->setText(showsBake(left.scene) ? tr("The right side has the baked colours.")
                                                  : tr("No bake is on show, so the two sides are the same."));
            m_divider->setNames(tr("Before"), tr("After"));
            for (SceneItem& item : left.scene.items)
                item.mixed = nullptr;
            left.look.show = usefulShow(left.look.show, left.scene);
        }
        m_viewport.setComparison(std::move(left));
    }

    Viewport& m_viewport;
    Document& m_document;
    QAction* m_toggle;
    Divider* m_divider;
    QComboBox* m_against = new QComboBox;
    QLabel* m_hint = hintLabel();
    QPushButton* m_keep = new QPushButton(tr("Keep the Present Look"));
    Look m_kept;
};

}  // namespace

void addCompareTool(Workbench& workbench)
{
    new CompareTool(workbench);
}

}  // namespace claylight
