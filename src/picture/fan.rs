//! The drawing of a scene: cones as filled areas, with the path and the wall ahead over them.

use unicode_width::UnicodeWidthStr;

use super::render::drawing::{
    Drawing, Key, Page, Pen, ROW, Resolution, Sample, Shape, Spot, Symbol,
};
use super::render::drawing::{along, distance, length, sides};
use super::render::labels::Labels;
use super::render::palette::Ink;
use super::scene::{Overview, Place, Scene, Stroke, Subject};
use crate::algebra::Weight;
use crate::formats::write::brief;

/// The most crossings that are each named by their weight.
const MOST_NAMED: usize = 8;

/// With less of the page than this for each cone, a fan is crowded.
const ROOM_OF_CONE: f64 = 60.0;

/// Whether a side lies where the page has cut its polygon, and so is no side of the cone.
fn is_cut(page: Page, [a, b]: [Spot; 2]) -> bool {
    let rims = [(0, 0.0), (0, page.width()), (1, 0.0), (1, page.height())];
    let is_on = |spot: Spot, (axis, rim): (usize, f64)| (spot[axis] - rim).abs() < 1e-3;
    rims.into_iter().any(|rim| is_on(a, rim) && is_on(b, rim))
}

/// The fills, and over them all the outlines.
fn cones(scene: &Scene) -> Vec<Shape> {
    let mut shapes = Vec::new();
    let mut outlines = Vec::new();
    let is_crowded =
        scene.areas.len() as f64 * ROOM_OF_CONE > scene.page.width() * scene.page.height();
    for (ink, corners) in &scene.areas {
        // Where no cones have been looked for, the region is only an outline.
        if *ink != Ink::Region || scene.areas.iter().any(|(ink, _)| *ink == Ink::Paper) {
            shapes.push(Shape::Area {
                corners: corners.clone(),
                ink: *ink,
            });
        }
        let ink = match ink {
            // The target cone may be too thin for its fill to show.
            Ink::Target => Ink::Picked,
            // Many small cones would drown the path.
            Ink::Paper if is_crowded => Ink::Other(3),
            _ => Ink::Border,
        };
        let own = sides(corners).filter(|&side| !is_cut(scene.page, side));
        outlines.extend(own.map(|side| Shape::line(side, Pen::Outline, ink)));
    }
    shapes.extend(outlines);
    shapes
}

/// The boundaries of the present cone. Later shapes cover earlier ones, so the stressed come last.
fn walls(scene: &Scene) -> impl Iterator<Item = Shape> {
    [(false, Pen::Thin), (true, Pen::Bold)]
        .into_iter()
        .flat_map(|(is_stressed, pen)| {
            let edges = scene
                .edges
                .iter()
                .filter(move |edge| edge.is_stressed == is_stressed);
            edges.map(move |edge| Shape::line(edge.ends, pen, edge.ink))
        })
}

/// Writes the letter of each boundary beside its middle, by preference outside the cone.
fn name_walls(scene: &Scene, labels: &mut Labels) {
    for edge in &scene.edges {
        let [a, b] = edge.ends;
        let outwards = [a[1] - b[1], b[0] - a[0]];
        labels.beside(along(edge.ends, 0.5), outwards, &edge.letter, edge.ink);
    }
}

/// The segment, moved to its right.
fn shifted(ends @ [[ax, ay], [bx, by]]: [Spot; 2], distance: f64) -> [Spot; 2] {
    let factor = distance / length(ends).max(1e-9);
    ends.map(|[x, y]| [x - factor * (by - ay), y + factor * (bx - ax)])
}

fn paths(scene: &Scene, walked_pen: Pen) -> impl Iterator<Item = Shape> {
    // Where there is room, paths that coincide are drawn side by side.
    let spacing = if scene.page.resolution == Resolution::Smooth {
        0.28
    } else {
        0.0
    };
    scene.strokes.iter().map(move |stroke| match stroke.series {
        Some(series) if scene.selected == Some(series) => {
            Shape::line(stroke.ends, walked_pen, Ink::Series(series))
        }
        Some(series) => {
            let lane = [1.2, -1.2, 2.2, -2.2, 3.2, -3.2][usize::from(series % 6)];
            Shape::line(
                shifted(stroke.ends, lane * spacing),
                Pen::Thin,
                Ink::Series(series),
            )
        }
        None if stroke.walked => Shape::line(stroke.ends, walked_pen, Ink::Path),
        None => Shape::line(stroke.ends, Pen::Dashed, Ink::Planned),
    })
}

/// Where the mark of a spot goes, so that one on the rim of the region is not seen beside it.
fn inside(scene: &Scene, spot: Spot) -> Spot {
    let Some((_, region)) = scene.areas.first() else {
        return spot;
    };
    // A mark in cells stands in the middle of its cell.
    let (first, stride, clearance) = match scene.page.resolution {
        Resolution::Cells => {
            let row = (spot[1] / ROW).floor();
            ([spot[0].floor() + 0.5, (row + 0.5) * ROW], [1.0, ROW], 0.0)
        }
        Resolution::Smooth => (spot, [0.25; 2], 0.4),
    };
    let is_clear = |&[x, y]: &Spot| {
        sides(region).all(|side @ [a, b]| {
            let twice_area = (x - a[0]) * (b[1] - a[1]) - (y - a[1]) * (b[0] - a[0]);
            twice_area >= clearance * length(side)
        })
    };
    let offsets = (-4..=4).flat_map(|i| (-4..=4).map(move |j| [i, j].map(f64::from)));
    let candidates = offsets.map(|offset| [0, 1].map(|i| first[i] + offset[i] * stride[i]));
    let nearer = |a: &Spot, b: &Spot| length([spot, *a]).total_cmp(&length([spot, *b]));
    candidates.filter(is_clear).min_by(nearer).unwrap_or(spot)
}

fn mark(scene: &Scene, spot: Spot, place: &Place) -> Shape {
    let (symbol, ink) = match place {
        Place::Crossing(_) => (Symbol::Crossing, Ink::Path),
        Place::CrossingOf(series) => (Symbol::Dot, Ink::Series(*series)),
        Place::Start => (Symbol::Dot, Ink::Path),
        Place::Goal | Place::Target => (Symbol::Diamond, Ink::Picked),
        Place::OuterWall => (Symbol::Dot, Ink::Wall),
    };
    match place {
        Place::Crossing(_) | Place::CrossingOf(_) => Shape::mark(spot, symbol, ink),
        _ => Shape::mark(inside(scene, spot), symbol, ink),
    }
}

/// The overview's shapes, and the corners of the box that it fills.
fn inset(scene: &Scene, overview: &Overview) -> (Vec<Shape>, [Spot; 2]) {
    let small = &overview.scene;
    let size = [small.page.width(), small.page.height()];
    let mut shapes = vec![Shape::rectangle(
        [-1.0, 0.0],
        [size[0], size[1] + ROW],
        Ink::Paper,
    )];
    shapes.extend(cones(small));
    shapes.extend(paths(small, Pen::Thin));
    shapes.extend(
        small
            .approach
            .map(|ends| Shape::line(ends, Pen::Thin, Ink::Path)),
    );
    let landmarks = small
        .places
        .iter()
        .filter(|(_, place)| matches!(place, Place::Start | Place::Goal | Place::Target));
    shapes.extend(landmarks.map(|(spot, place)| mark(small, *spot, place)));
    let centre = [0, 1].map(|i| overview.centre[i].clamp(0.5, size[i] - 0.5));
    shapes.push(Shape::mark(centre, Symbol::Ring, Ink::Text));
    let name = "overview";
    let indent = ((size[0] - name.width() as f64) / 2.0).floor();
    shapes.push(Shape::label([indent, size[1]], name, Ink::Faint));

    // Walks to lex end at the lower left, so the overview stands out of their way.
    let left = scene.page.width() - size[0];
    shapes.iter_mut().for_each(|shape| shape.shift([left, 0.0]));
    (
        shapes,
        [[left - 1.0, 0.0], [scene.page.width(), size[1] + 1.0]],
    )
}

/// Names each corner just outside it, or at the edge of the page with an arrow if it is out of sight.
fn name_corners(scene: &Scene, labels: &mut Labels) {
    let half = [scene.page.width() / 2.0, scene.page.height() / 2.0];
    let mut named = Vec::new();
    for (spot, name) in &scene.corners {
        if named.contains(&name) {
            continue;
        }
        named.push(name);
        let outwards = [0, 1].map(|i| spot[i] - half[i]);
        let [across, down] = [0, 1].map(|i| outwards[i].abs() / half[i]);
        let beyond = across.max(down).max(1.0);
        let text = match (beyond > 1.0, across > down) {
            (false, _) => name.clone(),
            (true, true) if outwards[0] < 0.0 => format!("←{name}"),
            (true, true) => format!("{name}→"),
            (true, false) if outwards[1] < 0.0 => format!("{name}↑"),
            (true, false) => format!("{name}↓"),
        };
        let at = [0, 1].map(|i| half[i] + 0.999 * outwards[i] / beyond);
        labels.beside(at, outwards, &text, Ink::Text);
    }
}

/// On the screen a panel has the entries of the present weight. A slide has to spell them.
fn here_name(scene: &Scene, weight: &Weight, room: usize) -> String {
    if scene.spells_weights {
        brief::weight(weight, room)
    } else {
        "ω".into()
    }
}

/// Names each path of a comparison where it is furthest from the other paths and from the other names.
fn name_paths(scene: &Scene, labels: &mut Labels) {
    let mut named: Vec<Spot> = Vec::new();
    for (series, name) in (0..=u8::MAX).zip(&scene.methods) {
        let (own, others): (Vec<&Stroke>, Vec<&Stroke>) = scene
            .strokes
            .iter()
            .partition(|stroke| stroke.series == Some(series));
        let clearance = |spot: Spot| {
            let from_paths = others.iter().map(|stroke| distance(spot, stroke.ends));
            let from_names = named.iter().map(|&other| length([spot, other]));
            from_paths.fold(10.0, f64::min) + 0.3 * from_names.fold(20.0, f64::min)
        };
        let parts =
            |stroke: &&Stroke| [0.1, 0.3, 0.5, 0.7, 0.9].map(|part| along(stroke.ends, part));
        let mut spots: Vec<(f64, Spot)> = own
            .iter()
            .take(60)
            .flat_map(parts)
            .map(|spot| (clearance(spot), spot))
            .collect();
        spots.sort_by(|a, b| b.0.total_cmp(&a.0));
        let is_placed = |&(_, spot): &(f64, Spot)| {
            labels.try_beside(spot, [0.5, -1.0], name, Ink::Series(series))
        };
        named.extend(spots.into_iter().find(is_placed).map(|(_, spot)| spot));
    }
}

fn name_places(scene: &Scene, has_arrived: bool, labels: &mut Labels) {
    let room = usize::from(scene.page.columns / 2).min(34);
    let start = scene
        .places
        .iter()
        .find(|(_, place)| *place == Place::Start)
        .map(|(spot, _)| *spot);
    let here = scene.here.as_ref().map(|(spot, _)| *spot);
    // The labels of two near places go to opposite sides, so that neither is read as the other's.
    let away_from = |other: Option<Spot>, spot: Spot| {
        let other = other.filter(|&other| (0.5..16.0).contains(&length([other, spot])))?;
        Some([spot[0] - other[0], spot[1] - other[1]])
    };
    if let Some((spot, weight)) = scene.here.as_ref().filter(|_| has_arrived) {
        let direction = away_from(start, *spot).unwrap_or([0.4, 1.0]);
        labels.beside(*spot, direction, &here_name(scene, weight, room), Ink::Text);
    }
    let name = |word: &str, symbol: char| match scene.page.columns {
        ..40 => symbol.to_string(),
        _ => format!("{word} {symbol}"),
    };
    let goal = scene.places.iter().find(|(_, place)| *place == Place::Goal);
    let is_at_goal = |spot: Spot| goal.is_some_and(|(goal, _)| length([spot, *goal]) < 1.5);
    for (spot, place) in scene.places.iter().rev() {
        match place {
            Place::Start => {
                let direction = away_from(here, *spot).unwrap_or([1.0, -0.3]);
                labels.beside(*spot, direction, &name("start", 'σ'), Ink::Path);
            }
            Place::Goal => labels.beside(*spot, [-0.3, -1.0], &name("goal", 'γ'), Ink::Picked),
            // A goal that cannot be told from the target hides it.
            Place::Target if is_at_goal(*spot) => {}
            Place::Target => labels.beside(*spot, [-0.3, -1.0], &name("target", 'τ'), Ink::Picked),
            Place::OuterWall => labels.beside(*spot, [1.0, 1.0], "outer wall", Ink::Wall),
            Place::Crossing(_) | Place::CrossingOf(_) => {}
        }
    }
    let crossings = scene.places.iter().filter_map(|(spot, place)| match place {
        Place::Crossing(weight) => Some((spot, weight)),
        _ => None,
    });
    let is_here = |weight| scene.here.as_ref().is_some_and(|(_, here)| here == weight);
    if scene.spells_weights && scene.zoom == 0.0 && crossings.clone().count() <= MOST_NAMED {
        for (spot, weight) in crossings.filter(|(_, weight)| !is_here(*weight)) {
            labels.beside(*spot, [0.4, 1.0], &brief::weight(weight, room), Ink::Path);
        }
    }
}

/// `progress` runs from 0 to 1 while the present weight glides to its wall.
pub(crate) fn draw(scene: &Scene, progress: f64) -> Drawing {
    let mut shapes = cones(scene);
    let faintly = |&ends: &[Spot; 2]| Shape::line(ends, Pen::Thin, Ink::Planned);
    shapes.extend(scene.other_branches.iter().map(faintly));
    // The walls of the chosen cone lie over the marks, and keep their colours.
    let marked = scene.marked.iter();
    shapes.extend(marked.map(|&ends| Shape::line(ends, Pen::Bold, Ink::Path)));
    shapes.extend(walls(scene));
    shapes.extend(paths(scene, Pen::Bold));
    for &(ends, ink) in &scene.candidates {
        shapes.push(Shape::line(ends, Pen::Thin, ink));
        shapes.push(Shape::mark(ends[0], Symbol::Crossing, ink));
    }
    let mut here = scene.here.as_ref().map(|(spot, _)| *spot);
    if let Some(approach @ [from, to]) = scene.approach {
        let reached = along(approach, progress);
        shapes.push(Shape::line([reached, to], Pen::Dashed, Ink::Planned));
        shapes.push(Shape::line([from, reached], Pen::Bold, Ink::Path));
        here = Some(reached);
    }
    shapes.extend(
        scene
            .places
            .iter()
            .map(|(spot, place)| mark(scene, *spot, place)),
    );
    shapes.extend(here.map(|spot| Shape::mark(inside(scene, spot), Symbol::Ring, Ink::Text)));

    let mut labels = Labels::around(scene.page, &shapes);
    if let Some(overview) = &scene.overview {
        let (inset, [top_left, bottom_right]) = inset(scene, overview);
        labels.reserve(top_left, bottom_right);
        shapes.extend(inset);
    }
    name_corners(scene, &mut labels);
    name_walls(scene, &mut labels);
    name_paths(scene, &mut labels);
    name_places(scene, progress >= 1.0, &mut labels);
    shapes.extend(labels.placed);
    Drawing {
        page: scene.page,
        shapes,
    }
}

/// The title, the caption and the legend.
pub(crate) fn key(subject: &Subject) -> Key {
    let Subject { sketch, chart, .. } = subject;
    let title = match chart.caption {
        Some(_) => "A slice of the fan".into(),
        None => "Gröbner fan: each cone is one basis".into(),
    };
    let mut key = Key {
        title,
        caption: chart.caption.clone().unwrap_or_default(),
        legend: Vec::new(),
    };
    if let Some((parent, weight)) = sketch.parent.zip(sketch.outer.last()) {
        key.title = match chart.caption {
            Some(_) => format!(
                "A slice of the inner fan: that of step {}'s initial ideal",
                parent + 1
            ),
            None => format!("Inner fan: that of step {}'s initial ideal", parent + 1),
        };
        key.caption = format!(
            "The ideal of the initial forms at {} has its own fan, with only the walls through \
             that point. {}",
            brief::weight(weight, 30),
            key.caption
        );
    }
    if sketch.is_finished {
        key.explain(Sample::Area(Ink::Target), "here, the target");
    } else {
        key.explain(Sample::Area(Ink::Here), "here");
    }
    key.explain(Sample::Area(Ink::Passed(1)), "passed");
    if sketch.last.is_some() && !sketch.is_finished {
        key.explain(Sample::Area(Ink::Target), "target");
    }
    key.explain(Sample::Line(Ink::Path), "path");
    if !sketch.other_branches.is_empty() {
        key.explain(Sample::Line(Ink::Planned), "other branches");
    }
    if !sketch.candidates.is_empty() {
        key.explain(Sample::Line(Ink::Faint), "weighed");
        key.explain(Sample::Line(Ink::Picked), "chosen");
    }
    if sketch.boundaries.iter().any(|boundary| boundary.is_ahead) {
        key.explain(Sample::Line(Ink::Wall), "wall");
    }
    key
}
