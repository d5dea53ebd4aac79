export interface DataWindowView {
  readonly kind: "datawindow";
}
