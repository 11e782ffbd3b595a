import { greatestCommonDivisor } from "../../../encodings/divisor.ts";
import { FaultFlow } from "./fault-flow.ts";
import { CoverPoint, type Goal } from "./goal.ts";
import type { ResidualGraph } from "./residual-graph.ts";

/**
 * The linear-programming bound, by minimum cuts. A flow under any row and column weights gives a straight
 * line that no cover lies below, and these lines trace the convex hull of all covers. A target below
 * one of them is out of reach. The weights are found by Newton's method.
 */
export class HullBound {
  readonly flow: FaultFlow;
  /** No target outside this range of rows can be reached from the current node. */
  fewestRows = 0;
  mostRows: number;
  /** The most by which a wanted cover can outweigh the flow. */
  slack = 0;
  /** Two covers whose connecting segment passes at or below a target. */
  readonly left: CoverPoint;
  readonly right: CoverPoint;
  /** Of the lightest covers under the flow's weights, those with the fewest and with the most rows. */
  readonly lightestLeft: CoverPoint;
  readonly lightestRight: CoverPoint;
  private readonly residual: ResidualGraph;
  private readonly goal: Goal;

  constructor(residual: ResidualGraph, goal: Goal) {
    const { vertexCount } = residual.graph;
    this.residual = residual;
    this.goal = goal;
    this.flow = new FaultFlow(residual);
    this.mostRows = goal.wanted.length - 1;
    this.left = new CoverPoint(vertexCount);
    this.right = new CoverPoint(vertexCount);
    this.lightestLeft = new CoverPoint(vertexCount);
    this.lightestRight = new CoverPoint(vertexCount);
  }

  /**
   * Whether some target lies on or above the hull. Each round either rules out the target at
   * `fewestRows` or lowers the segment over it, so the rounds end.
   */
  admitsTarget(): boolean {
    const { flow, left, right, lightestLeft, lightestRight } = this;
    for (let round = 0; ; round++) {
      flow.maximise();
      if (!this.dropTargetsBelowFlow()) return false;
      this.readCover(lightestLeft, "columns", flow.fromColumns);
      this.readCover(lightestRight, "rows", flow.fromRows);
      if (round === 0) {
        this.readCover(left, "columns");
        this.readCover(right, "rows");
      }
      // The covers just offered may have lowered the targets.
      if (!this.dropTargetsBelowFlow()) return false;
      if (this.hasTargetAbove(lightestLeft, lightestRight)) {
        left.copyFrom(lightestLeft);
        right.copyFrom(lightestRight);
        return true;
      }
      if (this.fewestRows < lightestLeft.rows) right.copyFrom(lightestLeft);
      else left.copyFrom(lightestRight);
      if (right.rows <= this.fewestRows) this.readCover(right, "rows");
      if (this.hasTargetAbove(left, right)) return true;
      const drop = left.columns - right.columns;
      const width = right.rows - left.rows;
      const divisor = greatestCommonDivisor(drop, width);
      flow.setWeights(drop / divisor, width / divisor);
    }
  }

  /** Narrows the range of rows and sets `slack`. False if no target is left. */
  private dropTargetsBelowFlow(): boolean {
    const { rowWeight, columnWeight, value } = this.flow;
    const { rowsUsed, columnsUsed } = this.residual;
    const { wanted } = this.goal;
    const last = this.mostRows;
    this.slack = -1;
    for (
      let rows = Math.max(this.fewestRows, rowsUsed);
      rows <= last && wanted[rows] >= columnsUsed;
      rows++
    ) {
      const slack = rowWeight * (rows - rowsUsed) + columnWeight * (wanted[rows] - columnsUsed) - value;
      if (slack < 0) continue;
      if (this.slack < 0) this.fewestRows = rows;
      this.mostRows = rows;
      this.slack = Math.max(this.slack, slack);
    }
    return this.slack >= 0;
  }

  private hasTargetAbove(left: CoverPoint, right: CoverPoint): boolean {
    const drop = left.columns - right.columns;
    const width = right.rows - left.rows;
    if (width === 0) return false;
    const last = Math.min(this.mostRows, right.rows);
    for (let rows = Math.max(this.fewestRows, left.rows); rows <= last; rows++) {
      if (drop * (rows - left.rows) + width * (this.goal.wanted[rows] - left.columns) >= 0) return true;
    }
    return false;
  }

  /**
   * Completes the node with the open lines of one side, and offers the cover to the goal. Where `distances`
   * shows that the flow's search from that side arrived, the other side covers instead: a minimum cut.
   */
  private readCover(cover: CoverPoint, side: "rows" | "columns", distances?: Int32Array): void {
    const { graph, faultCounts, replaced } = this.residual;
    const byRows = side === "rows";
    cover.rows = 0;
    cover.columns = 0;
    for (let line = 0; line < graph.vertexCount; line++) {
      const isRow = line < graph.leftCount;
      const isReached = distances !== undefined && distances[line] >= 0;
      const chosen = faultCounts[line] === 0 ? replaced[line] : Number((isRow === byRows) !== isReached);
      cover.lines[line] = chosen;
      if (isRow) cover.rows += chosen;
      else cover.columns += chosen;
    }
    this.goal.offer(cover);
  }
}
