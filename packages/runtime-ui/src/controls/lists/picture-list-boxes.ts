import type { Integer, Long } from "@pb2ts/runtime-core";
import { DropDownPictureListBoxBase } from "../../generated/DropDownPictureListBox.base.js";
import { PictureListBoxBase } from "../../generated/PictureListBox.base.js";
import { addPicture, deletePicture, deletePictures } from "../picture-list.js";
import { listOf } from "./item-list.js";

export class PictureListBox extends PictureListBoxBase {
  override addItem(item: string | null, picture?: Long | null): Integer | null {
    return picture === null ? null : listOf(this).add(item, picture);
  }

  /** With three arguments, the picture comes before the position. */
  override insertItem(
    item: string | null,
    second: Long | null,
    third?: Long | null,
  ): Integer | null {
    if (third === undefined) return listOf(this).insert(item, second);
    return second === null ? null : listOf(this).insert(item, third, second);
  }

  override addPicture(name: string | null): Integer | null {
    return addPicture(this.pictureName, name);
  }

  override deletePicture(index: Long | null): Integer | null {
    return deletePicture(this.pictureName, index);
  }

  override deletePictures(): Integer {
    return deletePictures(this.pictureName);
  }
}

export class DropDownPictureListBox extends DropDownPictureListBoxBase {
  override addItem(item: string | null, picture?: Long | null): Integer | null {
    return picture === null ? null : listOf(this).add(item, picture);
  }

  /** With three arguments, the picture comes before the position. */
  override insertItem(
    item: string | null,
    second: Long | null,
    third?: Long | null,
  ): Integer | null {
    if (third === undefined) return listOf(this).insert(item, second);
    return second === null ? null : listOf(this).insert(item, third, second);
  }

  override addPicture(name: string | null): Integer | null {
    return addPicture(this.pictureName, name);
  }

  override deletePicture(index: Long | null): Integer | null {
    return deletePicture(this.pictureName, index);
  }

  override deletePictures(): Integer {
    return deletePictures(this.pictureName);
  }
}
