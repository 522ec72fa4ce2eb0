/**
 * What fields commonly mean, each with the names that users and pages give it. A name belongs to one concept.
 * Casing, accents, plurals and filler words such as "product" need no entry.
 */
export const VOCABULARY = {
  title:
    'title, name, headline, heading, full name, display name, dish, dish name, titel, titre, nom, título, nombre, titolo, nome, naam, nazwa, produktname, bezeichnung, название, заголовок, 名前, 商品名, 名称, 标题',
  description:
    'description, desc, summary, short description, meta description, excerpt, abstract, overview, about, synopsis, teaser, snippet, bio, biography, beschreibung, descripción, descrizione, descrição, beschrijving, omschrijving, opis, résumé, описание, 説明, 描述',
  body: 'body, content, text, full text, article text, article, markdown, full content, story, inhalt, contenu, contenido, testo, 本文, 正文',
  url: 'url, link, href, permalink, canonical, canonical url, uri, source url, detail url, website, web site, homepage, webseite, lien, enlace, ссылка',
  image:
    'image, img, photo, picture, thumbnail, thumb, image url, image link, image src, photo url, picture url, thumbnail url, cover, cover image, featured image, hero image, lead image, avatar, poster, gallery, bild, imagen, immagine, imagem, foto, afbeelding, изображение, 画像, 图片',
  author:
    'author, author name, by, byline, writer, written by, posted by, creator, created by, chef, reviewer, autor, autorin, auteur, autore, автор, 著者, 作者',
  date: 'date, published, published date, date published, published at, published time, publish date, publication date, pub date, posted, posted at, posted date, date posted, created at, date created, upload date, release date, released, datum, veröffentlicht, fecha, date de publication, дата, 日付, 日期',
  modified:
    'modified, date modified, modified date, modified at, modified time, last modified, updated, updated at, updated date, date updated, last updated, aktualisiert, mis à jour, actualizado',
  tags: 'tag, keyword, topic, schlagwörter, stichwörter, mots clés, etiquetas, теги, タグ, 标签',
  category:
    'category, category name, section, department, course, kategorie, catégorie, categoría, категория, カテゴリ, 分类',
  breadcrumbs: 'breadcrumb, breadcrumb trail, category path',
  language: 'language, lang, locale, sprache, langue, idioma, lingua, язык',
  site: 'site, site name, website name',
  publisher: 'publisher, publisher name, published by, verlag, éditeur, editorial, editore, издательство, 出版社',
  price:
    'price, cost, current price, sale price, selling price, sales price, offer price, final price, price now, now price, special price, discounted price, actual price, your price, price amount, ticket price, preis, prix, precio, prezzo, preço, prijs, pris, cena, hinta, fiyat, цена, ціна, 価格, 价格, 가격, السعر',
  originalPrice:
    'original price, list price, regular price, old price, was price, price was, previous price, former price, compare at price, compare price, retail price, full price, strikethrough price, price before discount, msrp, rrp, uvp, streichpreis, alter preis, prix barré, ancien prix, precio original, precio anterior, старая цена, 定価, 原价',
  currency:
    'currency, currency code, price currency, währung, devise, moneda, valuta, moeda, waluta, валюта, 通貨, 货币',
  sku: 'sku, sku number, sku code, sku id, stock keeping unit, asin, product code, product id, product number, product no, item number, item no, item code, item id, article number, article no, article code, art no, art nr, stock code, stock number, catalog number, catalogue number, cat no, style number, style code, style no, order code, reference, ref, ref no, reference number, artikelnummer, artikelnr, artikel nr, bestellnummer, produktnummer, référence produit, réf, code produit, code article, referencia, código, código del producto, código do produto, cód, codice, codice prodotto, codice articolo, productcode, varenummer, varenr, tuotenumero, kod produktu, kód, code, kod, код, cod produs, kód produktu, kód zboží, šifra, κωδικός, מק״ט, קוד מוצר, رمز المنتج, 상품코드, mã sản phẩm, ürün kodu, stok kodu, cikkszám, артикул, код товара, код товару, 商品番号, 商品コード, 品番, 货号, 商品编号',
  gtin: 'gtin, gtin8, gtin12, gtin13, gtin14, ean, ean13, ean code, upc, upc code, barcode, bar code, штрихкод',
  isbn: 'isbn, isbn13, isbn10',
  mpn: 'mpn, part number, part no, manufacturer part number, mfr part number, mfg part number, herstellernummer',
  model: 'model, model number, model no, model name, modell, modèle, modelo, modello, модель, 型番, 型号',
  brand:
    'brand, brand name, manufacturer, make, maker, vendor, marke, hersteller, marque, fabricant, marca, fabricante, merk, marka, producent, бренд, производитель, ブランド, メーカー, 品牌',
  seller: 'seller, seller name, sold by, merchant, verkäufer, vendeur, vendedor, продавец',
  availability:
    'availability, available, in stock, stock status, stock availability, availability status, verfügbarkeit, verfügbar, auf lager, disponibilité, en stock, disponibilidad, disponible, disponibilità, disponibilidade, beschikbaarheid, dostępność, наличие, 在庫, 库存',
  condition: 'condition, zustand, état, condición, состояние',
  color: 'color, colour, farbe, couleur, colore, cor, kleur, kolor, цвет, 色, 颜色',
  size: 'size, größe, taille, talla, tamaño, taglia, maat, rozmiar, размер, サイズ, 尺寸',
  weight: 'weight, gewicht, poids, peso, waga, вес, 重量',
  material: 'material, fabric, matière, matériau, materiale, materiaal, материал, 素材, 材质',
  rating:
    'rating, average rating, avg rating, rating average, star rating, star, score, review score, review rating, overall rating, aggregate rating, bewertung, valoración, puntuación, valutazione, avaliação, ocena, рейтинг, 評価, 评分',
  reviewCount:
    'review count, number of reviews, num reviews, total reviews, review total, rating count, number of ratings, num ratings, total ratings, vote count, anzahl bewertungen, nombre d avis',
  reviews:
    'review, customer review, user review, testimonial, rezensionen, avis, reseñas, opiniones, recensioni, отзывы',
  offers: 'offer, angebote, offres, ofertas',
  variants: 'variant, variation, varianten, variantes',
  ingredients:
    'ingredient, ingredient line, what you need, you will need, zutaten, ingredientes, ingredienti, ingrediënten, ingredienser, składniki, ainekset, malzemeler, hozzávalók, ингредиенты, 材料, 食材, 재료',
  instructions:
    'instruction, step, direction, method, preparation, procedure, cooking step, cooking instruction, preparation step, instruction step, how to make, how to make it, zubereitung, anleitung, schritte, étapes, preparación, instrucciones, pasos, elaboración, preparazione, procedimento, modo de preparo, bereiding, bereidingswijze, przygotowanie, gör så här, fremgangsmåte, fremgangsmåde, приготовление, 作り方, 做法',
  prepTime:
    'prep time, prep, preparation time, vorbereitungszeit, arbeitszeit, temps de préparation, tiempo de preparación',
  cookTime:
    'cook time, cook, cooking time, bake time, baking time, kochzeit, backzeit, temps de cuisson, cuisson, tiempo de cocción',
  totalTime:
    'total time, ready in, time required, total duration, duration, runtime, running time, gesamtzeit, dauer, temps total, durée, tiempo total, duración, tempo totale, tempo total',
  servings:
    'serving, yield, serves, makes, portion, number of servings, serving count, portionen, personen, personnes, porciones, raciones, porzioni, porções, porties, portioner, порции',
  cuisine: 'cuisine, küche, cocina, cucina, кухня',
  calories: 'calories, calorie, kcal, calories per serving, kalorien, calorías',
  jobTitle: 'job title, position, role, occupation, profession, berufsbezeichnung, poste, puesto, cargo, должность',
  company:
    'company, company name, employer, employer name, organization, organisation, organization name, hiring organization, works for, affiliation, firma, unternehmen, arbeitgeber, entreprise, société, empresa, azienda, bedrijf, компания, 会社, 公司',
  employmentType:
    'employment type, job type, contract type, work type, anstellungsart, vertragsart, type de contrat, tipo de contrato',
  salary: 'salary, base salary, pay, compensation, wage, gehalt, salaire, salario, stipendio, зарплата',
  salaryMin: 'salary min, min salary, minimum salary, salary minimum, salary from, min pay, pay min',
  salaryMax: 'salary max, max salary, maximum salary, salary maximum, max pay, pay max',
  salaryCurrency: 'salary currency, pay currency',
  validThrough:
    'valid through, valid until, expires, expires at, expiry date, expiration date, deadline, application deadline, closing date, apply by, bewerbungsfrist',
  startDate: 'start date, start, start time, starts at, start at, date start, begins, beginn, début, inicio, начало',
  endDate: 'end date, end, end time, ends at, date end, ende, fin',
  venue: 'venue, venue name, location name, veranstaltungsort',
  location:
    'location, place, where, based in, ort, standort, lieu, ubicación, lugar, luogo, locatie, местоположение, 場所, 地点',
  organizer:
    'organizer, organiser, organizer name, organized by, host, hosted by, veranstalter, organisateur, organizador',
  address:
    'address, full address, postal address, adresse, anschrift, dirección, indirizzo, endereço, adres, адрес, 住所, 地址',
  street: 'street, street address, address line, straße, rue, calle',
  city: 'city, town, locality, address locality, stadt, ville, ciudad, città, cidade, stad, город',
  region: 'region, state, province, address region, bundesland, provincia',
  postalCode: 'postal code, postcode, post code, zip, zip code, plz, postleitzahl, code postal, código postal',
  country: 'country, country code, address country, pays, país, paese, страна',
  latitude: 'latitude, lat',
  longitude: 'longitude, lng, lon',
  phone:
    'phone, phone number, telephone, telephone number, tel, contact phone, contact number, telefon, téléphone, teléfono, telefone, telefoon, телефон, 電話, 电话',
  email: 'email, email address, mail, contact email, courriel, correo, correo electrónico',
  links: 'social link, social, social media, social profile, social url, profile link, same as',
  question: 'question, frage, pregunta, domanda',
  answer: 'answer, antwort, réponse, respuesta, risposta',
  faq: 'faq, faqs, frequently asked questions',
} as const;

/** Names that often mean something else, and so count only where the page has no clearer one. */
export const VAGUE =
  'reference, ref, referencia, code, kod, код, código, cód, codice, state, make, method, section, about';

export type Concept = keyof typeof VOCABULARY;
